// Section 1.3: whom each role follows.
import { floats } from '../../core/pool';
import type { Solution } from '../../core/population';
import { ascending } from '../../pareto/sort';
import type { ArchiveMember, Particle, SwarmRun } from './parts';

/** (8): the early stage is t ≤ αT. */
export function isEarly(run: SwarmRun): boolean {
  return run.progress <= run.options.stageSwitch;
}

export function chooseGuides(swarm: readonly Particle[], archive: readonly ArchiveMember[], run: SwarmRun): Solution[] {
  // A very small swarm may have nobody in a role.
  const orArchive = (particles: readonly Solution[]): readonly Solution[] =>
    particles.length > 0 ? particles : archive;
  const leaders = {
    elite: sparsest(archive, run.options.sparseShare),
    ordinary: isEarly(run) ? archive : orArchive(swarm.filter(({ role }) => role === 'elite')),
    follower: isEarly(run) ? archive : orArchive(swarm.filter(({ role }) => role !== 'follower')),
  };
  return swarm.map(({ role }) => run.random.pick(leaders[role]));
}

/** MOPSO_R's choice. */
export function randomArchiveMembers(
  swarm: readonly Particle[],
  archive: readonly ArchiveMember[],
  run: SwarmRun,
): Solution[] {
  return swarm.map(() => run.random.pick(archive));
}

/** The archive members "with small D". */
function sparsest(archive: readonly ArchiveMember[], share: number): ArchiveMember[] {
  const densities = floats(archive.length);
  archive.forEach(({ density }, i) => (densities[i] = density));
  const order = ascending(densities);
  return order.slice(0, Math.max(1, Math.round(share * archive.length))).map((i) => archive[i]);
}
