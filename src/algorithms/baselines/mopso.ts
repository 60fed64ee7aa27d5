// Coello Coello and Lechuga, "MOPSO: a proposal for multiple objective particle swarm optimization", CEC 2002. This is
// the version in PlatEMO, which lacks the mutation of the 2004 journal paper.
import type { Algorithm, DrivenRun, Run, Search } from '../../core/algorithm';
import { wholeNumber } from '../../core/check';
import { extent, Matrix } from '../../core/matrix';
import type { Population } from '../../core/population';
import { advance, winsByDominance } from '../../operators/flight';
import { randomPoints } from '../../operators/sampling';
import { nonDominated } from '../../pareto/non-dominated';
import { rescale } from '../../pareto/scale';
import { inOrder } from '../../pareto/survival';
import { baseline } from './baseline';
import { draw, inertia, setting, type ValuesOf } from './settings';

const SETTINGS = { inertia: inertia(0.4), divisions: setting(wholeNumber(1, 1000), 10) };
type Settings = ValuesOf<typeof SETTINGS>;

export const mopso: Algorithm = baseline({
  name: 'MOPSO',
  summary: 'The classic swarm, with an archive on a grid (Coello Coello and Lechuga, 2002)',
  revision: 1,
  settings: SETTINGS,
  search,
});

function* search(run: DrivenRun, settings: Settings): Search {
  const { populationSize, random } = run;
  const velocities = new Matrix(populationSize, run.lower.length);
  let swarm = yield* run.evaluate(randomPoints(populationSize, run));
  const bests = swarm.clone();
  let archive = maintain(swarm, settings.divisions, run);
  while (true) {
    run.report({ archive, swarm: () => swarm.members() });
    const cells = occupiedCells(archive.objectives, settings.divisions);
    const sparseness = cells.map((cell) => 1 / cell.length);
    for (let i = 0; i < populationSize; i++) {
      const guide = random.pick(cells[random.weighted(sparseness)]);
      const [inertia, toBest, toGuide] = [draw(settings.inertia, random), random.next(), random.next()];
      for (let j = 0; j < velocities.columns; j++) {
        const x = swarm.positions.get(i, j);
        const pull = toBest * (bests.positions.get(i, j) - x) + toGuide * (archive.positions.get(guide, j) - x);
        velocities.set(i, j, inertia * velocities.get(i, j) + pull);
      }
    }
    swarm = yield* run.evaluate(advance(swarm.positions, velocities));
    for (let i = 0; i < populationSize; i++) if (winsByDominance(swarm, bests, i, random)) bests.replace(i, swarm, i);
    archive = maintain(archive.concat(swarm), settings.divisions, run);
  }
}

/** The non-dominated candidates, less random members of the fullest cells. */
function maintain(candidates: Population, divisions: number, { populationSize, random }: Run): Population {
  const front = candidates.select(nonDominated(candidates.objectives, candidates.violations));
  if (front.length <= populationSize) return front;
  const cells = occupiedCells(front.objectives, divisions);
  for (let surplus = front.length - populationSize; surplus > 0; surplus--) {
    const most = cells.reduce((size, cell) => Math.max(size, cell.length), 0);
    const cell = random.pick(cells.filter(({ length }) => length === most));
    cell.splice(random.index(most), 1);
  }
  return front.select(inOrder(cells.flat(), front.length));
}

function occupiedCells(objectives: Matrix, divisions: number): number[][] {
  const scaled = rescale(objectives, extent(objectives));
  const cells = new Map<string, number[]>();
  for (let i = 0; i < scaled.rows; i++) {
    let key = '';
    for (let m = 0; m < scaled.columns; m++)
      key += String.fromCharCode(Math.min(Math.floor(divisions * scaled.get(i, m)), divisions - 1));
    if (!cells.get(key)?.push(i)) cells.set(key, [i]);
  }
  return [...cells.values()];
}
