// Wang, Jin, Chen, Li, Hu and Dong, "Multi-objective particle swarm optimization algorithm with multi-role and
// multi-strategy", Journal of Zhejiang University (Engineering Science) 56(3), 2022. This is its section 2.
import type { DrivenRun, Search } from '../../core/algorithm';
import type { Matrix } from '../../core/matrix';
import type { Role, Solution } from '../../core/population';
import { randomPoints } from '../../operators/sampling';
import { Archive } from './archive';
import type { MopsoRsOptions } from './options';
import type { ArchiveMember, Parts, SwarmRun } from './parts';
import { atRest, type Flyer, Swarm } from './swarm';
import { logWorkings } from './workings';

/** Parts that are known to return what the loop needs. */
export interface CheckedParts extends Parts {
  breed(archive: readonly ArchiveMember[], run: SwarmRun): Matrix;
  assignRoles<T extends Solution>(candidates: readonly T[], run: SwarmRun): Record<Role, readonly T[]>;
}

export function* search(run: DrivenRun<MopsoRsOptions>, parts: CheckedParts): Search {
  let archive = new Archive([], run);
  let offspring: Flyer[] = atRest(yield* run.evaluate(randomPoints(run.populationSize, run)));
  while (true) {
    archive = new Archive(parts.maintain([...archive.members, ...offspring], run), run);
    const children = atRest(yield* run.evaluate(parts.breed(archive.members, run), 'breeding'));
    archive = new Archive(parts.maintain([...archive.members, ...children], run), run);
    const swarm = new Swarm(parts.assignRoles([...offspring, ...children], run), run);
    if (run.options.logWorkings) logWorkings({ archive, moved: offspring, children }, run);
    run.report({ archive: archive.population, swarm: () => swarm.particles });

    const { moves, positions } = swarm.takeOff(parts.chooseGuides(swarm.particles, archive.members, run));
    for (const move of moves) {
      parts.fly(move, run);
      if (run.random.chance(run.options.mutationShare)) parts.mutate(move, archive.members, run);
    }
    offspring = swarm.land(moves, yield* run.evaluate(positions));
  }
}
