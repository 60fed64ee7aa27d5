// Zhang, Zheng, Cheng, Qiu and Jin, "A competitive mechanism based multi-objective particle swarm optimizer with fast
// convergence", Information Sciences 427, 2018.
import type { Algorithm, DrivenRun, Run, Search } from '../../core/algorithm';
import { wholeNumber } from '../../core/check';
import { LIMITS } from '../../core/limits';
import { range } from '../../core/math';
import { extent, Matrix } from '../../core/matrix';
import type { Population } from '../../core/population';
import { mutate } from '../../operators/breeding';
import { advance } from '../../operators/flight';
import { randomPoints } from '../../operators/sampling';
import { crowdedBest } from '../../pareto/crowding';
import { dot, unitVectors } from '../../pareto/directions';
import { distanceTable } from '../../pareto/distance-table';
import { isFlat, rescale } from '../../pareto/scale';
import { feasibleFirst, inOrder, splitAtCriticalFront } from '../../pareto/survival';
import { baseline } from './baseline';
import { MUTATION, setting, type ValuesOf } from './settings';

const SETTINGS = { eliteSize: setting(wholeNumber(2, LIMITS.populationSize), 10), ...MUTATION };
type Settings = ValuesOf<typeof SETTINGS>;

export const cmopso: Algorithm = baseline({
  name: 'CMOPSO',
  summary: "Particle swarm that learns from the winner of two elites (Zhang et al., 2018), in PlatEMO's form",
  revision: 1,
  settings: SETTINGS,
  search,
});

function* search(run: DrivenRun, settings: Settings): Search {
  const { populationSize } = run;
  let swarm = yield* run.evaluate(randomPoints(populationSize, run));
  let velocities = new Matrix(populationSize, run.lower.length);
  while (true) {
    run.report({ archive: swarm, swarm: () => swarm.members() });
    const learnt = learnFromWinners(swarm, velocities, settings.eliteSize, run);
    const all = swarm.concat(yield* run.evaluate(mutate(advance(swarm.positions, learnt), run, settings)));
    const kept = feasibleFirst(all, populationSize, (objectives) => survive(objectives, populationSize));
    [swarm, velocities] = [all.select(kept), velocities.concat(learnt).select(kept)];
  }
}

/** The new velocities. Of two elites, the one at the smaller angle to the particle in objective space wins. */
function learnFromWinners(swarm: Population, velocities: Matrix, eliteSize: number, { random }: Run): Matrix {
  const { best: elite } = crowdedBest(swarm, eliteSize);
  const units = unitVectors(swarm.objectives);
  const { positions } = swarm;
  const learnt = new Matrix(positions.rows, positions.columns);
  for (let i = 0; i < positions.rows; i++) {
    const first = random.index(elite.length);
    const [a, b] = [elite[first], elite[(first + 1 + random.index(elite.length - 1)) % elite.length]];
    const winner = dot(units, i, units, b) > dot(units, i, units, a) ? b : a;
    for (let j = 0; j < positions.columns; j++) {
      learnt.set(
        i,
        j,
        random.next() * velocities.get(i, j) + random.next() * (positions.get(winner, j) - positions.get(i, j)),
      );
    }
  }
  return learnt;
}

function survive(objectives: Matrix, count: number): number[] {
  const { first, better, critical } = splitAtCriticalFront(objectives, count);
  const places = count - better.length;
  const scale = extent(objectives.select(first));
  const kept = isFlat(scale)
    ? range(critical.length).slice(-places)
    : distanceTable(rescale(objectives.select(critical), scale)).truncate(
        range(critical.length),
        places,
        'next-nearest',
      );
  return inOrder([...better, ...kept.map((i) => critical[i])], objectives.rows);
}
