// IGD and HV against a problem's reference front.
import { InputError, quote } from '../core/errors';
import { Matrix } from '../core/matrix';
import type { Objective, Problem } from '../core/problem';
import { firstFront } from '../pareto/first-front';
import { benchmarkSpec, conventionOf, referenceMatrix } from '../problems/benchmark';
import { checkBounded, type Points, readPoints, readReference } from './points';
import { type Convention, paperReference, rangeReference, type Reference } from './reference';

/** How well a set of points covers a problem's front. */
export interface Score {
  /** Lower is better. */
  readonly igd: number;
  /** A share of the reference box; higher is better. */
  readonly hv: number;
  /** Present only when `hv` is an estimate, as the exact value would take too long. */
  readonly hvEstimate?: { readonly standardError: number; readonly samples: number };
}

/**
 * IGD and HV of the non-dominated `points`, in the problem's own signs, as the paper measures them: IGD on the raw
 * objectives, and HV as a share of the box from the origin to 1.1 times the reference front's worst values. The built-in
 * constrained and engineering problems are scaled to their front's range first.
 */
export function score(problem: Problem, points: Points): Score {
  const yardstick = yardstickOf(problem);
  const best = bestOf(problem.objectives, readPoints(points, 'points', problem.objectives.length));
  return { igd: yardstick.igd(best), ...yardstick.hv(best) };
}

/** The IGD of `score` alone. The points are in the problem's own signs and hold no NaN. */
export function scoreIgd(problem: Problem, points: Matrix): number {
  return yardstickOf(problem).igd(bestOf(problem.objectives, points));
}

export function yardstickOf(problem: Problem, convention?: Convention): Reference {
  const front = frontOf(problem);
  return (convention ?? conventionOf(problem)) === 'range' ? rangeReference(front) : paperReference(front);
}

/** Below zero, as when a positive objective is maximised, the paper's box moves with the set, so runs cannot share it. */
export function conventionForComparing(problem: Problem): Convention {
  const isOwn = !benchmarkSpec(problem);
  return isOwn && frontOf(problem).data.some((value) => value < 0) ? 'range' : conventionOf(problem);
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
  const { objectives } = problem;
  return minimised(objectives, readReference(problem.referenceFront(), 'referenceFront()', objectives.length));
}

export type Goals = readonly Pick<Objective, 'goal'>[];

/** The non-dominated points, from the problem's own signs to those that a yardstick takes. */
export function bestOf(objectives: Goals, points: Matrix): Matrix {
  const all = checkBounded(minimised(objectives, points));
  return all.select(firstFront(all));
}

export function minimised(objectives: Goals, { rows, columns, data }: Matrix): Matrix {
  return new Matrix(
    rows,
    columns,
    data.map((value, i) => (objectives[i % columns].goal === 'max' ? -value : value)),
  );
}
