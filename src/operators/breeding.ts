import type { Run } from '../core/algorithm';
import { times } from '../core/math';
import type { Matrix } from '../core/matrix';
import type { Population } from '../core/population';
import { crossover } from './crossover';
import { polynomialMutation } from './mutation';

/** Crosses the first half of a mating pool with the second, and mutates both children. An odd last entry is unused. */
export function breedPool({ positions }: Population, pool: readonly number[], run: Run): Matrix {
  const half = pool.length >> 1;
  const [first, second] = [positions.select(pool.slice(0, half)), positions.select(pool.slice(half, 2 * half))];
  return polynomialMutation(crossover(first, second, run.random), run);
}

/** One child for each member of an ordered archive, with a mate from its better half. */
export function breedArchive({ positions, length }: Population, run: Run): Matrix {
  const mates = positions.select(times(length, () => run.random.index(Math.ceil(length / 2))));
  return polynomialMutation(crossover(positions, mates, run.random).slice(0, length), run);
}
