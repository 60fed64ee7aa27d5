// Lin, Li, Du, Chen and Ming, "A novel multi-objective particle swarm optimization with multiple search strategies",
// EJOR 247(3), 2015.
import { z } from 'zod';
import type { Algorithm, DrivenRun, Search } from '../../core/algorithm';
import { numberBetween } from '../../core/check';
import { argMin, power, range } from '../../core/math';
import { Matrix } from '../../core/matrix';
import type { Population } from '../../core/population';
import { breedArchive } from '../../operators/breeding';
import { advance } from '../../operators/flight';
import { randomPoints } from '../../operators/sampling';
import { crowdingArchive } from '../../pareto/crowding';
import { associate, dot, norms, unitVectors } from '../../pareto/directions';
import { nonDominated } from '../../pareto/non-dominated';
import { BOUNDARY_PENALTY, penaltyBoundary } from '../../pareto/scalarising';
import { translate } from '../../pareto/scale';
import { feasibleRows, IdealPoint } from '../../pareto/survival';
import { uniformWeights, weightCount } from '../../pareto/weights';
import { baseline } from './baseline';
import { acceleration, BREEDING, draw, inertia, probability, setting, type ValuesOf } from './settings';

interface Options {
  /** The publication draws an archive member. The paper's platform always takes the first, which is the default. */
  globalGuide?: 'first' | 'random';
}

const SETTINGS = {
  inertia: inertia([0.1, 0.5]),
  acceleration: acceleration([1.5, 2]),
  personalGuideProbability: probability(0.7),
  penalty: setting(numberBetween(0, 1000), BOUNDARY_PENALTY),
  ...BREEDING,
};
type Settings = ValuesOf<typeof SETTINGS>;

export const mmopso: Algorithm = baseline({
  name: 'MMOPSO',
  summary: "Particle swarm on weight vectors, with a breeding archive (Lin et al., 2015), in PlatEMO's form",
  revision: 1,
  fitPopulation: weightCount,
  options: z.strictObject({ globalGuide: z.enum(['first', 'random']).optional() }),
  settings: SETTINGS,
  search,
});

function* search(run: DrivenRun<Options>, settings: Settings): Search {
  const { populationSize, objectiveCount, random } = run;
  const directions = unitVectors(uniformWeights(populationSize, objectiveCount));
  const ideal = new IdealPoint(objectiveCount);
  const velocities = new Matrix(populationSize, run.lower.length);
  let swarm = yield* firstSwarm(directions, ideal, run);
  let { archive } = crowdingArchive(swarm, populationSize);
  while (true) {
    run.report({ archive, swarm: () => swarm.members() });
    const personalGuide = personalGuides(archive, directions, ideal, settings.penalty);
    const globalGuide = (): number => (run.options.globalGuide === 'random' ? random.index(archive.length) : 0);
    for (let i = 0; i < populationSize; i++) {
      const [inertia, pull] = [draw(settings.inertia, random), draw(settings.acceleration, random) * random.next()];
      const guide = random.chance(settings.personalGuideProbability) ? personalGuide(i) : globalGuide();
      for (let j = 0; j < velocities.columns; j++) {
        velocities.set(
          i,
          j,
          inertia * velocities.get(i, j) + pull * (archive.positions.get(guide, j) - swarm.positions.get(i, j)),
        );
      }
    }
    swarm = yield* run.evaluate(advance(swarm.positions, velocities));
    ({ archive } = crowdingArchive(archive.concat(swarm), populationSize));
    const children = yield* run.evaluate(breedArchive(archive, run, settings));
    ({ archive } = crowdingArchive(archive.concat(children), populationSize));
    ideal.lowerBy(swarm);
    ideal.lowerBy(children);
  }
}

/** Each direction takes the best of the random points that lie along it, or else a new one. */
function* firstSwarm(directions: Matrix, ideal: IdealPoint, run: DrivenRun): Search<Population> {
  const drawn = yield* run.evaluate(randomPoints(run.populationSize, run));
  const points = drawn.select(feasibleRows(drawn));
  ideal.lowerBy(points);
  const { niches, cosines, lengths } = associate(translate(points.objectives, ideal.values), directions);
  let vacancies = 0;
  const chosen = range(directions.rows).map((direction) => {
    const group = range(points.length).filter((i) => niches[i] === direction);
    const best = nonDominated(points.objectives.select(group)).map((i) => group[i]);
    if (best.length === 0) return points.length + vacancies++;
    // ⟨f, w⟩ / ‖f‖^1.2
    return best[argMin(best.length, (i) => -cosines[best[i]] / power(lengths[best[i]], 0.2))];
  });
  return points.concat(yield* run.evaluate(randomPoints(vacancies, run))).select(chosen);
}

/** For a direction, the archive member with the smallest penalty-boundary value. */
function personalGuides(
  archive: Population,
  directions: Matrix,
  ideal: IdealPoint,
  penalty: number,
): (direction: number) => number {
  if (archive.violations[0] > 0) return () => 0;
  const shifted = translate(archive.objectives, ideal.values);
  const lengths = norms(shifted);
  return (direction) =>
    argMin(archive.length, (i) => penaltyBoundary(dot(shifted, i, directions, direction), lengths[i], penalty));
}
