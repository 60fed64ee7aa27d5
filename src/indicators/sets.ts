// Scores of the sets in a file, against whichever references the user has.
import { Matrix } from '../core/matrix';
import type { Problem } from '../core/problem';
import { meanDistance } from './distance';
import { boxesOf } from './hypervolume/boxes';
import { checkBounded, type Points, readPoints, readReference, readReferencePoint } from './points';
import { volumeOf } from './reference';
import { bestOf, type Goals, minimised, type Score, yardstickOf } from './score';

/** All are in the user's signs. */
export interface References {
  /** Gives both scores as `score` does, except those that the other two give. */
  readonly problem?: Problem;
  /** Gives IGD over every point of a set. */
  readonly front?: Points;
  /** Gives the plain hypervolume. */
  readonly point?: readonly number[];
}

export interface SetScore extends Pick<Score, 'hvEstimate'> {
  readonly igd: number | null;
  readonly hv: number | null;
}

/** A function that scores a set. A score for which no reference is given is null. */
export function setScorer(goals: Goals, { problem, front, point }: References): (points: Points) => SetScore {
  const yardstick = problem && yardstickOf(problem);
  const reference = front && minimised(goals, readReference(front, 'the reference front', goals.length));
  const corner = point && Array.from(minimised(goals, Matrix.from([readReferencePoint(point)])).data);
  return (points) => {
    const given = readPoints(points, 'points', goals.length);
    const all = checkBounded(minimised(goals, given));
    const best = yardstick ? bestOf(goals, given) : all;
    const igd = reference ? meanDistance(reference, all) : (yardstick?.igd(best) ?? null);
    return { igd, ...(corner ? volumeOf(boxesOf(best, corner)) : (yardstick?.hv(best) ?? { hv: null })) };
  };
}
