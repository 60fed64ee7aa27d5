// The two operators of differential evolution (Storn and Price, 1997).
import type { Random } from '../core/random';

/** base + scale · (a − b). */
export function addDifference(
  base: ArrayLike<number>,
  a: ArrayLike<number>,
  b: ArrayLike<number>,
  scale: number,
): number[] {
  const mutant: number[] = [];
  for (let j = 0; j < base.length; j++) mutant.push(base[j] + scale * (a[j] - b[j]));
  return mutant;
}

/** Takes each variable from the mutant with probability `rate`, and one random variable in any case. */
export function mixBinomially(
  target: ArrayLike<number>,
  mutant: ArrayLike<number>,
  random: Random,
  rate: number,
): number[] {
  const certain = random.index(target.length);
  const trial: number[] = [];
  for (let j = 0; j < target.length; j++) trial.push(random.chance(rate) || j === certain ? mutant[j] : target[j]);
  return trial;
}
