import type { Run } from '../../core/algorithm';
import type { Role, Solution } from '../../core/population';
import type { MopsoRsOptions } from './options';

/** `Own` are a variant's own options, and `State` is what it remembers during one run. */
export type SwarmRun<Own = unknown, State = unknown> = Run<MopsoRsOptions & Own> & { state?: State };

export interface Particle extends Solution {
  readonly role: Role;
  readonly velocity: Float64Array;
  /** Its personal best. */
  readonly best: Solution;
}

export interface ArchiveMember extends Solution {
  /** D of (4) within the archive: small where the archive is sparse. */
  readonly density: number;
}

/** One particle's step. `position` and `velocity` start as copies of its own, for `fly` and `mutate` to change. */
export interface Move {
  readonly particle: Particle;
  readonly guide: Solution;
  readonly position: Float64Array;
  readonly velocity: Float64Array;
}

/** The steps of MOPSO_RS that a `variant` can swap. Each is a plain function. */
export interface Parts<R = SwarmRun> {
  /** A guide for each particle, in the swarm's order (section 1.3). */
  chooseGuides(swarm: readonly Particle[], archive: readonly ArchiveMember[], run: R): readonly Solution[];
  /** Updates the move's velocity and position (7). */
  fly(move: Move, run: R): void;
  /** Perturbs the position of a move that was drawn for mutation (9, 10). */
  mutate(move: Move, archive: readonly ArchiveMember[], run: R): void;
  /** The positions of the archive's children (section 1.5). */
  breed(archive: readonly ArchiveMember[], run: R): Iterable<ArrayLike<number>>;
  /** The next archive, chosen from the archive and the newcomers (11, 12). */
  maintain(candidates: readonly Solution[], run: R): readonly Solution[];
  /** The next swarm, chosen from the moved particles and the children (5, 6). */
  assignRoles(candidates: readonly Solution[], run: R): Record<Role, readonly Solution[]>;
}
