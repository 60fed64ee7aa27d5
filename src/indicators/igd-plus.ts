import { meanDistance } from './distance';
import { defineIndicator, type Indicator } from './indicator';
import { type Points, readSets } from './points';

/**
 * IGD⁺ (Ishibuchi et al., 2015): IGD that counts only the objectives in which a point is worse than the reference
 * point, so that a dominating set never scores worse. Some tools normalise first; this does not. Costs n·r·M steps.
 */
export function igdPlus(points: Points, reference: Points): number {
  const sets = readSets(points, reference);
  return meanDistance(sets.reference, sets.points, 'shifted');
}

const ONE_SIDED = 'counting only the objectives in which a point is worse';

export const igdPlusIndicator: Indicator = {
  ...defineIndicator({ name: 'igdPlus', goal: 'min', revision: 1, measure: igdPlus }),
  label: 'IGD+',
  aliases: ['InvertedGenerationalDistancePlus'],
  meaning: {
    paper: `the mean distance from the sampled true front, on raw objectives, ${ONE_SIDED}`,
    range: `the mean distance from the reference front, ${ONE_SIDED}`,
  },
  elsewhere: "jMetal's IGD+ is measured on normalised objectives, against its own reference fronts",
  measureFlat: (points, reference) => meanDistance(reference.front, reference.scale(points), 'shifted'),
};
