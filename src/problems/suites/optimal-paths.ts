// Fronts that are found by evaluating a problem where its optimal points are known to lie.
import { range } from '../../core/math';
import { Matrix } from '../../core/matrix';
import { nonDominated } from '../../pareto/non-dominated';
import { lexicographic } from '../../pareto/sort';
import type { Formula } from './definition';

/** A point that is meant to lie on a constraint may miss it by rounding. */
const ROUNDING = 1e-9;

/** `count` points of a path, at even steps of its parameter from `first` to `last`. */
export function along(first: number, last: number, count: number, path: (t: number) => number[]): number[][] {
  return range(count).map((i) => path(first + ((last - first) * i) / (count - 1)));
}

/** The objectives of those positions that are feasible and non-dominated, in order and each once. */
export function frontAmong(formula: Formula, positions: readonly number[][]): Matrix {
  const feasible = new Map<string, number[]>();
  for (const x of positions) {
    const [f, g]: number[][] = [[], []];
    formula(Float64Array.from(x), f, g);
    if (g.every((value) => value <= ROUNDING)) feasible.set(f.join(), f);
  }
  const points = Matrix.from([...feasible.values()]);
  return lexicographic(points.select(nonDominated(points)));
}
