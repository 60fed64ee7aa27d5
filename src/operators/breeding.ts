import type { Run } from '../core/algorithm';
import { times } from '../core/math';
import type { Matrix } from '../core/matrix';
import type { Population } from '../core/population';
import { crossover } from './crossover';
import { polynomialMutation } from './mutation';

export interface Mutation {
  readonly mutationIndex: number;
  /** For each variable. */
  readonly mutationProbability: number | '1/D';
}

export interface Breeding extends Mutation {
  readonly crossoverIndex: number;
  /** For each pair. */
  readonly crossoverProbability: number;
}

/** Polynomial mutation in place. */
export function mutate(points: Matrix, run: Run, { mutationIndex, mutationProbability }: Mutation): Matrix {
  return polynomialMutation(
    points,
    run,
    mutationIndex,
    mutationProbability === '1/D' ? undefined : mutationProbability,
  );
}

function cross(first: Matrix, second: Matrix, { random }: Run, settings: Breeding): Matrix {
  return crossover(first, second, random, settings.crossoverIndex, settings.crossoverProbability);
}

/** Crosses the first half of a mating pool with the second, and mutates both children. An odd last entry is unused. */
export function breedPool({ positions }: Population, pool: readonly number[], run: Run, settings: Breeding): Matrix {
  const half = pool.length >> 1;
  const [first, second] = [positions.select(pool.slice(0, half)), positions.select(pool.slice(half, 2 * half))];
  return mutate(cross(first, second, run, settings), run, settings);
}

/** One child for each member of an ordered archive, with a mate from its better half. */
export function breedArchive({ positions, length }: Population, run: Run, settings: Breeding): Matrix {
  const mates = positions.select(times(length, () => run.random.index(Math.ceil(length / 2))));
  return mutate(cross(positions, mates, run, settings).slice(0, length), run, settings);
}
