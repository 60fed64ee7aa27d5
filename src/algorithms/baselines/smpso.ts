// Nebro, Durillo, García-Nieto, Coello Coello, Luna and Alba, "SMPSO: a new PSO-based metaheuristic for multi-objective
// optimization", IEEE MCDM 2009.
import { z } from 'zod';
import type { Algorithm, DrivenRun, Search } from '../../core/algorithm';
import { numberBetween } from '../../core/check';
import { clamp, square } from '../../core/math';
import { Matrix } from '../../core/matrix';
import { mutate } from '../../operators/breeding';
import { advance, winsAnywhere } from '../../operators/flight';
import { randomPoints } from '../../operators/sampling';
import { tournament } from '../../operators/tournament';
import { crowdingArchive } from '../../pareto/crowding';
import { baseline } from './baseline';
import { acceleration, draw, inertia, MUTATION, probability, setting, type ValuesOf } from './settings';

interface Options {
  /** 'absolute' is PlatEMO's, which seldom leaves a local front. */
  constriction: 'signed' | 'absolute';
}

const SETTINGS = {
  inertia: inertia([0.1, 0.5]),
  acceleration: acceleration([1.5, 2.5]),
  mutatedShare: probability(0.15),
  boundDamping: setting(numberBetween(-1, 1), 0.001),
  ...MUTATION,
};
type Settings = ValuesOf<typeof SETTINGS>;

export const smpso: Algorithm = baseline({
  name: 'SMPSO',
  summary: 'Particle swarm with a constricted speed (Nebro et al., 2009)',
  revision: 2,
  earlier: { 1: { constriction: 'absolute' } },
  options: z.strictObject({ constriction: z.enum(['signed', 'absolute']).default('signed') }),
  settings: SETTINGS,
  search,
});

function* search(run: DrivenRun<Options>, settings: Settings): Search {
  const { populationSize, random, lower, upper } = run;
  const velocities = new Matrix(populationSize, lower.length);
  let swarm = yield* run.evaluate(randomPoints(populationSize, run));
  const bests = swarm.clone();
  let { archive, crowding } = crowdingArchive(swarm, populationSize);
  while (true) {
    run.report({ archive, swarm: () => swarm.members() });
    for (let i = 0; i < populationSize; i++) {
      const guide = tournament(archive.length, (a, b) => crowding[a] > crowding[b], random);
      const inertia = draw(settings.inertia, random);
      const [c1, c2] = [draw(settings.acceleration, random), draw(settings.acceleration, random)];
      const [toBest, toGuide, kappa] = [c1 * random.next(), c2 * random.next(), constriction(c1 + c2, run.options)];
      for (let j = 0; j < lower.length; j++) {
        const x = swarm.positions.get(i, j);
        const pull = toBest * (bests.positions.get(i, j) - x) + toGuide * (archive.positions.get(guide, j) - x);
        const limit = (upper[j] - lower[j]) / 2;
        velocities.set(i, j, clamp(kappa * (inertia * velocities.get(i, j) + pull), -limit, limit));
      }
    }
    const positions = advance(swarm.positions, velocities);
    for (let i = 0; i < populationSize; i++) {
      for (let j = 0; j < lower.length; j++) {
        const isOutside = positions.get(i, j) < lower[j] || positions.get(i, j) > upper[j];
        if (isOutside) velocities.set(i, j, settings.boundDamping * velocities.get(i, j));
      }
      if (random.chance(settings.mutatedShare)) mutate(positions.slice(i, i + 1), run, settings);
    }
    swarm = yield* run.evaluate(positions);
    for (let i = 0; i < populationSize; i++) if (winsAnywhere(swarm, bests, i)) bests.replace(i, swarm, i);
    ({ archive, crowding } = crowdingArchive(archive.concat(swarm), populationSize));
  }
}

/** κ. As published it is negative for φ > 4, which sends a particle away from its guides. */
function constriction(phi: number, options: Options): number {
  if (phi <= 4) return 1;
  const kappa = 2 / (2 - phi - Math.sqrt(square(phi) - 4 * phi));
  return options.constriction === 'absolute' ? -kappa : kappa;
}
