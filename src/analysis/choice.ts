// Picking one point of a front. Points are scaled first, so that 0 is each objective's best and 1 its worst.
import { z } from 'zod';
import { check, isList } from '../core/check';
import { InputError, quote, unknownName } from '../core/errors';
import { argMin } from '../core/math';
import { extent, Matrix } from '../core/matrix';
import { rescale } from '../pareto/scale';
import { sum } from '../statistics/summary';

/** A bulge smaller than this, as a sum of scaled objectives, is no knee. */
const LEAST_BULGE = 0.01;

/** A constant objective becomes 0 everywhere, and so decides nothing. */
export function scaledFront(objectives: readonly number[][], goals: readonly ('min' | 'max')[]): number[][] {
  const points = Matrix.from(objectives.map((point) => point.map((value, m) => (goals[m] === 'max' ? -value : value))));
  return rescale(points, extent(points)).toArrays();
}

/** The row whose largest weighted shortfall is least (Chebyshev). Unlike a weighted sum, it reaches concave parts. */
export function bestFor(scaled: readonly number[][], weights: readonly number[]): number {
  const shortfalls = scaled.map((point) => Math.max(...point.map((value, m) => weights[m] * value)));
  const least = shortfalls[argMin(scaled.length, (i) => shortfalls[i])];
  return argMin(scaled.length, (i) => (shortfalls[i] === least ? sum(scaled[i]) : Infinity));
}

/**
 * The row with the least sum: in a plane, the one that bulges farthest from the line between the ends. On a straight
 * or concave front that would be an end or an accident, so the most balanced row is taken.
 */
export function kneeOf(scaled: readonly number[][]): number {
  const sums = scaled.map(sum);
  const knee = argMin(sums.length, (i) => sums[i]);
  const isEndAsGood = scaled.some((point, i) => point.includes(1) && sums[i] < sums[knee] + LEAST_BULGE);
  return isEndAsGood
    ? bestFor(
        scaled,
        scaled[0].map(() => 1),
      )
    : knee;
}

/** A weight for each objective, from a list or by name. */
export function readWeights(given: unknown, names: readonly string[]): number[] {
  const entries = typeof given === 'object' && given !== null ? Object.entries(given) : undefined;
  if (!entries || (isList(given) && entries.length !== names.length)) {
    throw new InputError(
      `weights must name objectives, or list one for each of ${names.join(', ')}, got ${quote(given)}`,
    );
  }
  const weights = names.map(() => 0);
  entries.forEach(([key, weight], at) => {
    const m = isList(given) ? at : names.indexOf(key);
    if (m < 0) throw unknownName('objective', key, names);
    weights[m] = check(z.number().min(0), weight, `the weight of ${quote(names[m])}`);
  });
  if (!weights.some((weight) => weight > 0)) throw new InputError(`some weight must be above 0, got ${quote(given)}`);
  return weights;
}

/** One solution: its variables, objectives and constraints by name. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a cell must compile both `mass * 2` and `material.length`
export type Design = Record<string, any>;
