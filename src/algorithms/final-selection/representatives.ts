import type { Run } from '../../core/algorithm';
import { extent, type Matrix } from '../../core/matrix';
import type { Population } from '../../core/population';
import { nonDominated } from '../../pareto/non-dominated';
import { rescale } from '../../pareto/scale';
import { feasibleRows } from '../../pareto/survival';
import { bulkExtent, distinctFront, fairTrades } from '../../pareto/trade-offs';
import { servingCosts } from './costs';
import { evenSample } from './even-sample';
import { medoids } from './medoids';

/** α of the dominance that keeps points far from the front out of the choice. */
const [ALPHA_FEW, ALPHA_MANY] = [0.002, 0.03];
/** The table of costs is quadratic in the candidates. */
const [CANDIDATES_PER_PLACE, MOST_CANDIDATES] = [15, 2400];

/** At most N points that stand well for the front that the archive and the latest points trace. */
export function representatives(archive: Population, latest: Population, run: Run): Population {
  const { populationSize, objectiveCount, likeUnits } = run;
  const held = archive.select(feasibleRows(archive));
  if (held.length === 0) return archive;
  const all = held.concat(latest);
  const scale = bulkExtent(held.objectives.select(nonDominated(held.objectives)));
  const fair = fairTrades(all.objectives, objectiveCount > 3 ? ALPHA_MANY : ALPHA_FEW, scale);
  // Too few may pass, as when a penalty value sets the scale. Other non-dominated points then take the free places.
  const isShort = fair.length < populationSize;
  const front = all.select(isShort ? [...new Set([...fair, ...distinctFront(all.objectives)])] : fair);
  if (front.length <= populationSize) return front;

  const points = likeUnits ? front.objectives : rescale(front.objectives, extent(front.objectives));
  const chosen = isShort ? evenSample(points, populationSize, fair.length) : choose(points, populationSize);
  return front.select(chosen.sort((a, b) => a - b));
}

function choose(points: Matrix, count: number): number[] {
  if (count >= MOST_CANDIDATES) return evenSample(points, count);
  const candidates = evenSample(points, Math.min(CANDIDATES_PER_PLACE * count, MOST_CANDIDATES));
  return medoids(servingCosts(points.select(candidates), count), count).map((i) => candidates[i]);
}
