// Lin, Liu, Zhu, Tang, Song, Chen, Coello Coello, Wong and Zhang, "Particle swarm optimization with a balanceable
// fitness estimation for many-objective optimization problems", IEEE TEVC 22(1), 2018.
import type { Algorithm, DrivenRun, Search } from '../../core/algorithm';
import { Matrix } from '../../core/matrix';
import { breedArchive } from '../../operators/breeding';
import { advance, winsAnywhere } from '../../operators/flight';
import { randomPoints } from '../../operators/sampling';
import { nonDominated } from '../../pareto/non-dominated';
import { updateArchive } from './balanceable-archive';
import { baseline } from './baseline';
import { acceleration, BREEDING, draw, inertia, type ValuesOf } from './settings';

const SETTINGS = { inertia: inertia([0.1, 0.5]), acceleration: acceleration([1.5, 2.5]), ...BREEDING };
type Settings = ValuesOf<typeof SETTINGS>;

export const nmpso: Algorithm = baseline({
  name: 'NMPSO',
  summary: 'Many-objective particle swarm with a balanceable fitness (Lin et al., 2018)',
  revision: 1,
  settings: SETTINGS,
  search,
});

function* search(run: DrivenRun, settings: Settings): Search {
  const { populationSize, random } = run;
  const velocities = new Matrix(populationSize, run.lower.length);
  const pull = (): number => draw(settings.acceleration, random) * random.next();
  let swarm = yield* run.evaluate(randomPoints(populationSize, run));
  const bests = swarm.clone();
  let archive = updateArchive(
    swarm.select(nonDominated(swarm.objectives, swarm.violations)),
    swarm.select([]),
    populationSize,
    random,
  );
  while (true) {
    run.report({ archive, swarm: () => swarm.members() });
    for (let i = 0; i < populationSize; i++) {
      const guide = random.index(Math.ceil(archive.length / 10));
      const [inertia, toBest, toGuide, bestToGuide] = [draw(settings.inertia, random), pull(), pull(), pull()];
      for (let j = 0; j < velocities.columns; j++) {
        const x = swarm.positions.get(i, j);
        const p = bests.positions.get(i, j);
        const g = archive.positions.get(guide, j);
        velocities.set(
          i,
          j,
          inertia * velocities.get(i, j) + toBest * (p - x) + toGuide * (g - x) + bestToGuide * (g - p),
        );
      }
    }
    swarm = yield* run.evaluate(advance(swarm.positions, velocities));
    for (let i = 0; i < populationSize; i++) if (winsAnywhere(swarm, bests, i)) bests.replace(i, swarm, i);
    archive = updateArchive(archive, swarm, populationSize, random);
    archive = updateArchive(archive, yield* run.evaluate(breedArchive(archive, run, settings)), populationSize, random);
  }
}
