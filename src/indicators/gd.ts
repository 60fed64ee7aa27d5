import { meanDistance } from './distance';
import { defineIndicator, type Indicator } from './indicator';
import { type Points, readSets } from './points';

/**
 * Generational distance (Van Veldhuizen and Lamont, 1998) as pymoo has it: the mean, over `points`, of the distance to
 * the nearest reference point; Infinity for no points. PlatEMO's and jMetal's is √(Σd²)/n. Costs n·r·M steps.
 */
export function gd(points: Points, reference: Points): number {
  const sets = readSets(points, reference);
  return meanDistance(sets.points, sets.reference);
}

export const gdIndicator: Indicator = {
  ...defineIndicator({ name: 'gd', goal: 'min', revision: 1, measure: gd }),
  label: 'GD',
  aliases: ['GenerationalDistance'],
  meaning: 'the mean distance to the reference front',
  elsewhere: "PlatEMO's and jMetal's GD is the root of the summed squared distances over their count",
};
