import { refuseTooManyPairs } from './distance';
import { defineIndicator, type Indicator } from './indicator';
import { type Points, readSets } from './points';

/**
 * The additive ε-indicator (Zitzler et al., 2003), as moocore has it: the least amount to subtract from every objective
 * of `points` so that they weakly dominate all of `reference`; Infinity for no points. It is negative for a set that is
 * better than the reference. Their multiplicative form is another number. Costs at most n·r·M steps.
 */
export function epsilon(points: Points, reference: Points): number {
  const sets = readSets(points, reference);
  refuseTooManyPairs(sets.points, sets.reference);
  const rows = [...sets.points];
  let worst = -Infinity;
  for (const target of sets.reference) {
    let least = Infinity;
    // A target that is covered within the worst gap so far cannot raise it.
    for (let i = 0; i < rows.length && least > worst; i++) least = Math.min(least, gap(rows[i], target));
    worst = Math.max(worst, least);
  }
  return worst;
}

/** By how much a point is worse than a target, in the objective where that is most. */
function gap(point: Float64Array, target: Float64Array): number {
  let most = -Infinity;
  for (let m = 0; m < point.length; m++) most = Math.max(most, point[m] - target[m]);
  return most;
}

export const epsilonIndicator: Indicator = {
  ...defineIndicator({ name: 'epsilon', goal: 'min', revision: 1, measure: epsilon }),
  label: 'Epsilon',
  meaning: 'the least shift of all objectives that makes the points cover the reference front',
  elsewhere: "jMetal's EP is measured on normalised objectives, against its own reference fronts",
};
