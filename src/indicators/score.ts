// IGD and HV by the conventions of PlatEMO 2.9, on which the paper's tables were made.
import { InputError, quote } from '../core/errors';
import { range } from '../core/math';
import { Matrix } from '../core/matrix';
import type { Problem } from '../core/problem';
import { nonDominated } from '../pareto/sort';
import { referenceMatrix } from '../problems/benchmark';
import { boxesOf } from './boxes';
import { meanDistance } from './distance';
import { DEFAULT_SAMPLING, exactLimit } from './hypervolume';
import { checkBounded, type Points, readPoints, readReference } from './points';
import { sampledVolume } from './sampling';
import { exactVolume } from './volume';

/** How well a set of points covers a problem's front. */
export interface Score {
  /** Lower is better. */
  readonly igd: number;
  /** From 0 to 1; higher is better. */
  readonly hv: number;
  /** Present only when `hv` is an estimate, as the exact value would take too long. */
  readonly hvEstimate?: { readonly standardError: number; readonly samples: number };
}

/** The reference point lies this many times as far from the origin as the front's worst values. */
const MARGIN = 1.1;

/**
 * IGD and HV of the non-dominated `points`, in the problem's own signs, as the paper measures them: IGD on the raw
 * objectives, and HV as a share of the box from the origin to 1.1 times the reference front's worst values.
 */
export function score(problem: Problem, points: Points): Score {
  const front = frontOf(problem);
  const best = bestOf(problem, readPoints(points, 'points', front.columns));
  return { igd: meanDistance(front, best), ...normalisedHypervolume(best, front) };
}

/** The IGD of `score` alone. The points are in the problem's own signs and hold no NaN. */
export function scoreIgd(problem: Problem, points: Matrix): number {
  return meanDistance(frontOf(problem), bestOf(problem, points));
}

/** The HV of `score` alone. The points are in the problem's own signs and hold no NaN. */
export function scoreHv(problem: Problem, points: Matrix): Omit<Score, 'igd'> {
  return normalisedHypervolume(bestOf(problem, points), frontOf(problem));
}

function normalisedHypervolume(points: Matrix, front: Matrix): Omit<Score, 'igd'> {
  const { rows, columns } = points;
  if (rows === 0) return { hv: 0 };
  const scaled = new Matrix(rows, columns);
  for (let m = 0; m < columns; m++) {
    let low = 0;
    let high = -Infinity;
    for (let i = 0; i < rows; i++) low = Math.min(low, points.get(i, m));
    for (let i = 0; i < front.rows; i++) high = Math.max(high, front.get(i, m));
    // On a negative front the box can be empty: every point is then at or past the front's worst value.
    if (high <= low) return { hv: 0 };
    for (let i = 0; i < rows; i++) scaled.set(i, m, (points.get(i, m) - low) / (MARGIN * (high - low)));
  }
  const boxes = boxesOf(scaled, range(columns).fill(1));
  if (boxes.rows <= exactLimit(columns)) return { hv: exactVolume(boxes) };
  const { value, ...hvEstimate } = sampledVolume(boxes, DEFAULT_SAMPLING.samples, DEFAULT_SAMPLING.seed);
  return { hv: value, hvEstimate };
}

function frontOf(problem: Problem): Matrix {
  if (!Array.isArray(problem?.objectives) || typeof problem.evaluate !== 'function') {
    throw new InputError(`problem must come from benchmark or defineProblem, got ${quote(problem)}`);
  }
  const builtIn = referenceMatrix(problem);
  if (builtIn) return builtIn;
  if (typeof problem.referenceFront !== 'function') {
    throw new InputError(
      `${quote(problem.name)} has no reference front to score against: ` +
        'use hypervolume(points, referencePoint) or igd(points, reference)',
    );
  }
  return minimised(problem, readReference(problem.referenceFront(), 'referenceFront()', problem.objectives.length));
}

function bestOf(problem: Problem, points: Matrix): Matrix {
  const all = checkBounded(minimised(problem, points));
  return all.select(nonDominated(all));
}

function minimised({ objectives }: Problem, { rows, columns, data }: Matrix): Matrix {
  return new Matrix(
    rows,
    columns,
    data.map((value, i) => (objectives[i % columns].goal === 'max' ? -value : value)),
  );
}
