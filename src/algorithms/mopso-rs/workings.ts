// What MOPSO_RS logs of itself with the option `logWorkings`. It draws no random number, so the run stays the same.
import { square } from '../../core/math';
import { ROLES } from '../../core/population';
import type { Archive } from './archive';
import { layOut, sortIntoFronts } from './layout';
import type { Particle, SwarmRun } from './parts';
import { qualities } from './role-index';

export interface Workings {
  readonly archive: Archive;
  /** At the start, the first sample. */
  readonly moved: readonly Particle[];
  readonly children: readonly Particle[];
}

export function logWorkings({ archive, moved, children }: Workings, run: SwarmRun): void {
  const held = new Set(archive.members.map(({ id }) => id));
  const entries = (newcomers: readonly Particle[]): number => newcomers.filter(({ id }) => held.has(id)).length;
  for (const role of run.iteration > 0 ? ROLES : []) {
    const particles = moved.filter(({ origin }) => origin === role);
    run.log(`${role}Entries`, entries(particles));
    if (particles.length > 0) run.log(`${role}Speed`, meanSpeed(particles, run));
  }
  run.log('breedingEntries', entries(children));
  run.log('outliers', outlierCount([...moved, ...children], run));
}

/** The length of a velocity, with each variable in units of its range. */
function meanSpeed(particles: readonly Particle[], { lower, upper }: SwarmRun): number {
  const speedOf = ({ velocity }: Particle): number =>
    Math.sqrt(velocity.reduce((sum, v, j) => sum + square(v / (upper[j] - lower[j] || 1)), 0));
  return particles.reduce((sum, particle) => sum + speedOf(particle), 0) / particles.length;
}

/** How many of the candidates for the next swarm (3) demotes. */
function outlierCount(candidates: readonly Particle[], run: SwarmRun): number {
  const layout = layOut(sortIntoFronts(candidates, run), run);
  return qualities(layout, run).filter((quality, i) => quality > layout.starts.findIndex((start) => start > i)).length;
}
