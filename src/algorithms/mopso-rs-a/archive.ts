// MOPSO_RS drops lonely points, which also cuts the thin ends of a front. This drops bad trade-offs instead.
import { range } from '../../core/math';
import { extent } from '../../core/matrix';
import { objectivesOf, type Solution } from '../../core/population';
import { distanceTable } from '../../pareto/distance-table';
import { rescale } from '../../pareto/scale';
import { fairTrades } from '../../pareto/trade-offs';
import { maintain } from '../mopso-rs/archive';
import type { AdaptiveRun } from './options';

/** α of α-dominance: a gain in one objective may cost at most about 200 times as much in the others. */
const ALPHA = 0.005;

/** The fair trades, thinned by (12). While they cannot fill the archive, MOPSO_RS's rule chooses. */
export function maintainByTradeOffs(candidates: readonly Solution[], run: AdaptiveRun): readonly Solution[] {
  const { populationSize, objectiveCount, options } = run;
  const feasible = candidates.filter(({ violation }) => violation === 0);
  if (feasible.length <= populationSize) return maintain(candidates, run);
  const objectives = objectivesOf(feasible, objectiveCount);
  const fair = fairTrades(objectives, ALPHA);
  if (fair.length <= populationSize) return maintain(candidates, run);

  const points = objectives.select(fair);
  const distances = distanceTable(rescale(points, extent(points)), objectiveCount > 3 ? 'shifted' : 'euclidean');
  return distances.truncate(range(fair.length), populationSize, options.truncationTies).map((i) => feasible[fair[i]]);
}
