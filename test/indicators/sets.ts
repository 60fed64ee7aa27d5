import fc from 'fast-check';
import { Random } from '../../src/core/random';

export const LINE = [
  [0, 1],
  [0.5, 0.5],
  [1, 0],
];

/** Whole coordinates from −3 to 3, so that ties, duplicates and negative values are the rule. */
export function gridSets(maxObjectives, maxLength) {
  return fc.integer({ min: 1, max: maxObjectives }).chain((m) => {
    const point = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: m, maxLength: m });
    return fc.array(point, { minLength: 1, maxLength, size: 'max' });
  });
}

/** Mutually non-dominated points on the unit sphere. */
export function spherePoints(count, objectives) {
  const random = new Random(1);
  return Array.from({ length: count }, () => {
    const point = Array.from({ length: objectives }, () => Math.abs(random.normal()));
    return point.map((value) => value / Math.hypot(...point));
  });
}
