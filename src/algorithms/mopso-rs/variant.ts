import { z } from 'zod';
import type { Algorithm } from '../../core/algorithm';
import { aFunction, aRevision, check } from '../../core/check';
import { InputError, quote } from '../../core/errors';
import { withUncopied } from '../../core/fields';
import { Matrix } from '../../core/matrix';
import { type Role, ROLES, type Solution } from '../../core/population';
import { withFinalSelection } from '../final-selection';
import { maintain } from './archive';
import { breed } from './breeding';
import { fly } from './flight';
import { chooseGuides } from './guides';
import { mutate } from './mutation';
import { type MopsoRsOptions, resolveOptions } from './options';
import type { Move, Parts, SwarmRun } from './parts';
import { assignRoles } from './roles';
import { type CheckedParts, search } from './search';

/** MOPSO_RS's own parts, for a variant that changes only some of what one does. */
export const paperParts: Readonly<Parts> = Object.freeze({ chooseGuides, fly, mutate, breed, maintain, assignRoles });

const REVISION = 1;

const swapsSchema = z.strictObject(
  Object.fromEntries(Object.keys(paperParts).map((name) => [name, aFunction().optional()])),
);

const optionsSchema = z.strictObject({
  revision: aRevision().optional(),
});

/**
 * MOPSO_RS with some of its parts swapped. It takes the same options, and runs wherever an algorithm's name does.
 * With a `revision`, which you change whenever the parts do, studies store its runs.
 */
export function variant(
  name: string,
  swaps: Partial<Parts>,
  options: { revision?: string | number } = {},
): Algorithm<MopsoRsOptions> {
  check(z.string().min(1).max(200), name, "a variant's name");
  const given = Object.entries(check(swapsSchema, swaps, 'parts')).filter(([, part]) => part !== undefined);
  const parts = checked(name, { ...paperParts, ...Object.fromEntries(given) });
  const { revision } = check(optionsSchema, options, "a variant's options");
  const algorithm = withFinalSelection<MopsoRsOptions>({
    name,
    summary: `MOPSO_RS with its own ${given.map(([part]) => part).join(' and ') || 'name'}`,
    revision: REVISION,
    minimumPopulation: 2,
    resolveOptions,
    search: (run) => search(run, parts),
  });
  // A changed copy must not be stored under this revision.
  return withUncopied(algorithm, { ownRevision: revision, ownSource: given.join() });
}

/** Cells are not strictly typed, so a part that returns the wrong thing is named here, and not deep in the loop. */
function checked(name: string, parts: Parts): CheckedParts {
  const refuse = (part: keyof Parts, wanted: string, returned: unknown): never => {
    const got = Array.isArray(returned) ? `a list of ${returned.length}` : quote(returned);
    throw new InputError(`${part} of ${name} must return ${wanted}, got ${got}`);
  };
  // The swarm reads the arrays that it handed out, so a new array in their place would be ignored.
  const checkInPlace = (part: keyof Parts, move: Move, position: Float64Array, velocity: Float64Array): void => {
    if (move.position === position && move.velocity === velocity) return;
    const field = move.position === position ? 'move.velocity' : 'move.position';
    throw new InputError(`${part} of ${name} must change ${field} in place, as ${field}.set(values) does`);
  };
  return {
    fly(move, run) {
      const { position, velocity } = move;
      parts.fly(move, run);
      checkInPlace('fly', move, position, velocity);
    },
    mutate(move, archive, run) {
      const { position, velocity } = move;
      parts.mutate(move, archive, run);
      checkInPlace('mutate', move, position, velocity);
    },
    chooseGuides(swarm, archive, run) {
      const guides = parts.chooseGuides(swarm, archive, run);
      if (areSolutions(guides) && guides.length === swarm.length) return guides;
      return refuse('chooseGuides', `a particle or archive member for each of the ${swarm.length} particles`, guides);
    },
    breed(archive, run) {
      const children = parts.breed(archive, run);
      if (children instanceof Matrix) return children;
      const rows = typeof children?.[Symbol.iterator] === 'function' ? [...children] : undefined;
      if (rows?.every((row) => row?.length === run.lower.length)) return Matrix.from(rows, run.lower.length);
      return refuse('breed', `a list of positions, each of ${run.lower.length} numbers`, children);
    },
    maintain(candidates, run) {
      const kept = parts.maintain(candidates, run);
      if (areSolutions(kept) && kept.length > 0) return kept;
      return refuse('maintain', 'a list of at least one of its candidates', kept);
    },
    assignRoles<T extends Solution>(candidates: readonly T[], run: SwarmRun) {
      const byRole = parts.assignRoles(candidates, run);
      const areCandidates = (role: Role): boolean =>
        areSolutions(byRole?.[role]) && byRole[role].every((one) => 'best' in one);
      if (ROLES.every(areCandidates)) return byRole as Record<Role, readonly T[]>;
      return refuse('assignRoles', '{ elite, ordinary, follower }, each a list of its candidates', byRole);
    },
  };
}

function areSolutions(values: unknown): boolean {
  return Array.isArray(values) && values.every((value) => typeof value?.violation === 'number');
}
