import { meanDistance } from './distance';
import { defineIndicator, type Indicator } from './indicator';
import { type Points, readSets } from './points';

/**
 * Inverted generational distance (Coello Coello and Reyes Sierra, 2004): the mean, over `reference`, of the distance to
 * the nearest point; Infinity for no points. jMetal's √(Σd²)/r is another number. Costs n·r·M steps.
 */
export function igd(points: Points, reference: Points): number {
  const sets = readSets(points, reference);
  return meanDistance(sets.reference, sets.points);
}

export const igdIndicator: Indicator = {
  ...defineIndicator({ name: 'igd', goal: 'min', revision: 1, measure: igd }),
  label: 'IGD',
  aliases: ['InvertedGenerationalDistance'],
  meaning: {
    paper: 'the mean distance from the sampled true front, on raw objectives',
    range: 'the mean distance from the reference front',
  },
  elsewhere: "jMetal's IGD is the root of the summed squared distances over their count, on normalised objectives",
  measureFlat: (points, reference) => meanDistance(reference.front, reference.scale(points)),
};
