// A run's key is its setup and its seed. Labels, and what is measured of the run, are no part of it.
import { createHash } from 'node:crypto';
import { ALGORITHMS } from '../../algorithms/registry';
import type { Algorithm, Budget } from '../../core/algorithm';
import { stated } from '../../core/fields';
import { type Problem, recordedRevision, usesCommand } from '../../core/problem';
import type { LoadedModule } from '../../external/module';
import { conventionForComparing, conventionForFront, frontOf } from '../../indicators/reference';
import type { RunSettings } from '../../run/settings';

export type ModuleKey = Pick<LoadedModule<unknown>, 'fingerprint' | 'exportName'>;

/** What fixes the user's own code: its module, a revision that the user states, or both. */
export interface OwnCode {
  readonly module?: ModuleKey;
  readonly revision?: string | number;
  /** What can be seen of it without running it. */
  readonly shape: string;
}

/** All that fixes a run but its seed, as plain data. */
export interface Setup {
  readonly algorithm: string;
  readonly revision: number;
  readonly problem: string;
  readonly objectives: number;
  readonly variables: number;
  /** Of a built-in problem that has been mended. */
  readonly problemRevision?: string | number;
  readonly populationSize: number;
  readonly budget: Budget;
  readonly options: unknown;
  readonly ownAlgorithm?: OwnCode;
  readonly ownProblem?: OwnCode;
}

export interface Identity {
  /** Absent where nothing fixes the user's own code, so that its runs cannot be stored. */
  readonly setup?: Setup;
  /** Whether another thread can do the runs from the setup and its modules. */
  readonly isPortable: boolean;
  /** Whether a queue's worker can, which also starts external programs. */
  readonly isQueueable: boolean;
}

export function identify(
  problem: Problem,
  { algorithm, populationSize, budget, options }: RunSettings,
  modules: { algorithm?: ModuleKey; problem?: ModuleKey },
): Identity {
  const ownAlgorithm = ownAlgorithmOf(algorithm, modules.algorithm);
  const ownProblem = ownProblemOf(problem, modules.problem);
  const own = [ownAlgorithm, ownProblem].filter((code) => code !== undefined);
  // No fingerprint covers an external program. It is started from the main thread, which can end it on Ctrl-C.
  const isExternal = usesCommand(problem);
  const isFixed = own.every(
    (code) => code.revision !== undefined || (code.module && !(isExternal && code === ownProblem)),
  );
  if (!isFixed) return { isPortable: false, isQueueable: false };
  const setup = {
    ...{ algorithm: algorithm.name, revision: algorithm.revision },
    ...{ problem: problem.name, objectives: problem.objectives.length, variables: problem.variables.length },
    ...(!ownProblem && stated({ problemRevision: recordedRevision(problem) })),
    ...{ populationSize, budget, options },
    ...(ownAlgorithm && { ownAlgorithm }),
    ...(ownProblem && { ownProblem }),
  };
  const isQueueable = own.every(({ module }) => module);
  return { setup, isPortable: isQueueable && !isExternal, isQueueable };
}

export function ownAlgorithmOf(algorithm: Algorithm, module?: ModuleKey): OwnCode | undefined {
  return ALGORITHMS.includes(algorithm) ? undefined : ownCode(module, algorithm.ownRevision, algorithm.summary);
}

export function ownProblemOf(problem: Problem, module?: ModuleKey): OwnCode | undefined {
  if (problem.isBuiltIn) return undefined;
  const { name, variables, objectives, constraints, startingPoints, timeout, retries } = problem;
  const front = problem.referenceFront?.();
  // Only a convention that does not follow from the front is part of the key.
  const used = front && conventionForComparing(problem);
  const convention = front && used !== conventionForFront(frontOf(problem)) ? used : undefined;
  const shape = { name, variables, objectives, constraints, startingPoints, timeout, retries, front, convention };
  return ownCode(module, problem.revision, shape);
}

function ownCode(module: ModuleKey | undefined, revision: OwnCode['revision'], shape: unknown): OwnCode {
  const key = module && { fingerprint: module.fingerprint, exportName: module.exportName };
  return { module: key, revision, shape: idOf([shape]) };
}

/** A name for plain data, which depends on its content and not on the order of its fields. */
export function idOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value, sortFields)).digest('hex').slice(0, 16);
}

function sortFields(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
