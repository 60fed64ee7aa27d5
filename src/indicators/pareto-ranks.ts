import { frontNumbers } from '../pareto/sort';
import { type Points, readPoints } from './points';

/**
 * Each point's front (Goldberg, 1989): 1 for the non-dominated, 2 for those that only these dominate, and so on.
 * All objectives are minimised, and equal points share a rank. pymoo and pagmo count from 0. Costs n²·M steps.
 */
export function paretoRanks(points: Points): number[] {
  const matrix = readPoints(points, 'points');
  return matrix.rows === 0 ? [] : Array.from(frontNumbers(matrix));
}
