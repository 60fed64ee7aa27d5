// The public building blocks that split a problem into subproblems, one for each weight vector, as MOEA/D does.
import { LIMITS } from '../../core/limits';
import { square } from '../../core/math';
import { Matrix } from '../../core/matrix';
import { distanceTable } from '../../pareto/distance-table';
import { BOUNDARY_PENALTY, largestWeightedGap, penaltyBoundary } from '../../pareto/scalarising';
import { IdealPoint } from '../../pareto/survival';
import { uniformWeights } from '../../pareto/weights';
import {
  checkCount,
  checkList,
  checkNumber,
  checkTableSize,
  isFinitePoint,
  isRow,
  readObjectives,
  readScores,
  refusal,
  rowOf,
  type Scored,
} from './arguments';

const MOST_WEIGHT_VECTORS = 100_000;

/**
 * Evenly spread vectors that sum to 1 (Das and Dennis, 1998), with 10⁻⁶ in place of 0. Not every number of them can be
 * spread evenly, so there may be fewer than `count`. There is always at least one for each objective.
 */
export function weightVectors(count: number, objectiveCount: number): number[][] {
  const call = 'weightVectors(count, objectiveCount)';
  checkCount(call, 'count', count, 1, MOST_WEIGHT_VECTORS);
  checkCount(call, 'objectiveCount', objectiveCount, 2, LIMITS.objectives);
  return uniformWeights(count, objectiveCount).toArrays();
}

/** For each point, the indices of the `k` nearest points, the nearest first. The first is the point itself. */
export function nearestNeighbours(points: readonly ArrayLike<number>[], k: number): number[][] {
  const call = 'nearestNeighbours(points, k)';
  checkList(call, 'points', points);
  checkCount(call, 'k', k, 1);
  checkTableSize(call, 'points', points);
  for (const [i, point] of points.entries()) {
    const length = i > 0 ? points[0].length : undefined;
    if (isRow(point, length) && isFinitePoint(point)) continue;
    throw refusal(
      call,
      `points[${i}]`,
      `${rowOf(length)}, all finite, such as a solution's position or objectives`,
      point,
    );
  }
  const others = Math.min(k, points.length) - 1;
  if (others < 1) return points.map((_, i) => [i]);
  const table = distanceTable(Matrix.from(points));
  const { indices } = table.neighbours(others, 0, points.length);
  return points.map((_, i) => {
    const near = [...indices.subarray(i * others, (i + 1) * others)];
    return [i, ...near.sort((a, b) => table.squared(i, a) - table.squared(i, b) || a - b)];
  });
}

/**
 * The smallest value of each objective among the feasible solutions, or Infinity if there is none.
 * `idealPoint([ideal, ...children])` brings an earlier one up to date.
 */
export function idealPoint(solutions: readonly Scored[]): number[] {
  const scores = readScores('idealPoint(solutions)', 'solutions', solutions);
  const ideal = new IdealPoint(scores.objectives.columns);
  ideal.lowerBy(scores);
  return Array.from(ideal.values);
}

/** The largest of weights[m] · |objectives[m] − ideal[m]|. It ignores constraints, and is Infinity for a failed solution. */
export function tchebycheff(objectives: Scored, weights: ArrayLike<number>, ideal: ArrayLike<number>): number {
  const point = readSubproblem('tchebycheff(objectives, weights, ideal)', objectives, weights, ideal);
  return point ? largestWeightedGap(point, 0, weights, 0, ideal) : Infinity;
}

/**
 * Penalty-based boundary intersection (Zhang and Li, 2007): the distance from `ideal` along the line of `weights`, plus
 * `penalty` times the distance from that line. It ignores constraints, and is Infinity for a failed solution.
 */
export function pbi(
  objectives: Scored,
  weights: ArrayLike<number>,
  ideal: ArrayLike<number>,
  penalty: number = BOUNDARY_PENALTY,
): number {
  const call = 'pbi(objectives, weights, ideal, penalty?)';
  const point = readSubproblem(call, objectives, weights, ideal);
  checkNumber(call, 'penalty', penalty, 0);
  if (!point) return Infinity;
  let [product, squaredWeights, squaredLength] = [0, 0, 0];
  for (let m = 0; m < point.length; m++) {
    product += (point[m] - ideal[m]) * weights[m];
    squaredWeights += square(weights[m]);
    squaredLength += square(point[m] - ideal[m]);
  }
  if (squaredWeights === 0) throw refusal(call, 'weights', 'a direction, so not all 0', weights);
  return penaltyBoundary(Math.abs(product) / Math.sqrt(squaredWeights), Math.sqrt(squaredLength), penalty);
}

/** The objectives, or nothing where they or the ideal point are infinite. */
function readSubproblem(
  call: string,
  item: Scored,
  weights: ArrayLike<number>,
  ideal: ArrayLike<number>,
): ArrayLike<number> | undefined {
  const point = readObjectives(call, 'objectives', item);
  const { length } = point;
  if (!isRow(weights, length) || !isFinitePoint(weights))
    throw refusal(call, 'weights', `${rowOf(length)}, all finite`, weights);
  if (!isRow(ideal, length)) throw refusal(call, 'ideal', rowOf(length), ideal);
  return isFinitePoint(point) && isFinitePoint(ideal) ? point : undefined;
}
