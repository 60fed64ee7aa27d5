import { z } from 'zod';
import type { Algorithm, Run } from '../../core/algorithm';
import { aFunction, aRevision, check } from '../../core/check';
import { InputError, quote } from '../../core/errors';
import { copyOf, stated, withUncopied } from '../../core/fields';
import { type Role, ROLES, type Solution } from '../../core/population';
import { madeBy } from '../../core/recipe';
import { areSolutions, toMatrix } from '../../core/solutions';
import { defineAlgorithm, nameSchema } from '../definition/define';
import { defaultsSchema, resolver, schemasOf } from '../definition/options';
import { maintain } from './archive';
import { breed } from './breeding';
import { fly } from './flight';
import { chooseGuides } from './guides';
import { mutate } from './mutation';
import { type MopsoRsOptions, optionsSchema } from './options';
import type { Move, Parts, SwarmRun } from './parts';
import { assignRoles } from './roles';
import { type CheckedParts, search } from './search';

/** MOPSO_RS's own parts, for a variant that changes only some of what one does. */
export const paperParts: Readonly<Parts> = Object.freeze({ chooseGuides, fly, mutate, breed, maintain, assignRoles });

const swapsSchema = z.strictObject(
  Object.fromEntries(Object.keys(paperParts).map((name) => [name, aFunction().optional()])),
);

const settingsSchema = z.strictObject({
  revision: aRevision().optional(),
  options: defaultsSchema,
  state: aFunction<(run: SwarmRun) => unknown>(
    'must be a function, as in () => ({ w: 1 }), so that each run gets its own',
  ).optional(),
});

export interface VariantSettings<Own, State> {
  /** If you state one, runs are stored under it, and you change it whenever the parts do. */
  revision?: string | number;
  /** Options of its own with their defaults, and other defaults for those of MOPSO_RS. */
  options?: Own;
  /** Makes `run.state` afresh for each run. */
  state?(run: Run<MopsoRsOptions & Own>): State;
}

/** MOPSO_RS with some of its parts swapped. It takes the same options, and runs wherever an algorithm's name does. */
export function variant<Own extends object = Record<never, never>, State = undefined>(
  name: string,
  swaps: Partial<Parts<Run<MopsoRsOptions & Own> & { state: State }>>,
  settings: VariantSettings<Own, State> = {},
): Algorithm<MopsoRsOptions & Own> {
  check(nameSchema, name, "a variant's name");
  const given = stated(check(swapsSchema, swaps, 'parts'));
  const { revision, options, state } = copyOf(check(settingsSchema, settings, "a variant's settings"));
  const parts = checked(name, { ...paperParts, ...given });
  const resolveOptions = resolver<MopsoRsOptions & Own>({ ...schemasOf(options), ...optionsSchema.shape }, options);
  const algorithm = defineAlgorithm({
    name,
    summary: `MOPSO_RS with its own ${Object.keys(given).join(' and ') || 'name'}`,
    // At revision 1, these two parts saw every moved particle as a follower.
    revision: /\brole\b/.test([given.maintain, given.assignRoles].join()) ? 2 : 1,
    options: options as MopsoRsOptions & Own,
    resolveOptions,
    search: (run) => search(Object.assign(run, { state: state?.(run) }), parts),
  });
  withUncopied(algorithm, { ownRevision: revision, ownSource: Object.values(stated({ ...given, state })).join() });
  return madeBy('variant', [name, given, { revision, options, state }], algorithm);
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
      const wanted = `a list of positions, each of ${run.lower.length} numbers`;
      return toMatrix(children, run.lower.length) ?? refuse('breed', wanted, children);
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
