// The plans that come with the package, and changes to them.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, plainName, quote, unknownName } from '../core/errors';
import { stated } from '../core/fields';
import { PLAN_FILE, readPlan } from '../study/plan/file';
import type { AlgorithmEntry, Effort, Plan, PlanRecord, ProblemEntry } from '../study/plan/types';

export const PAPER_STUDIES = join(__dirname, '../../data/studies');

export function foldersIn(parent: string): string[] {
  const folders = readdirSync(parent, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders.map(({ name }) => name).sort();
}

/** The stored plan with `changes` laid over it. Whether the outcome is a sound plan is for `resolvePlan` to say. */
export function paperPlan(name: string, changes: Partial<Plan> = {}): Plan {
  const names = foldersIn(PAPER_STUDIES);
  if (!names.includes(name)) throw unknownName('study', String(name), names);
  if (typeof changes !== 'object' || changes === null || Array.isArray(changes)) {
    throw new InputError(`changes must be fields of a plan, such as { runs: 5 }, got ${quote(changes)}`);
  }
  const stored = readPlan(join(PAPER_STUDIES, name, PLAN_FILE)) as PlanRecord;
  // Otherwise the stored entries would override a new size or budget, and the change would do nothing.
  const algorithms = stored.algorithms.map((entry) => yieldTo(entry, changes));
  const problems = stored.problems.map((entry) => yieldTo(entry, changes));
  return {
    ...yieldTo(stored, changes),
    ...stated(changes),
    algorithms: choose(changes.algorithms, algorithms, isSameAlgorithm),
    problems: choose(changes.problems, problems, isSameProblem),
  } as Plan;
}

/** A label picks the stored entries that have it. A new entry takes the size and budget of its stored kin. */
function choose<Entry extends Effort & { label: string }>(
  given: unknown,
  stored: Entry[],
  isKin: (entry: Entry, other: Entry) => boolean,
): unknown {
  if (!Array.isArray(given)) return given ?? stored;
  return given.flatMap((entry) => {
    if (typeof entry === 'string') {
      const exact = stored.filter(({ label }) => label === entry);
      const picked = exact.length > 0 ? exact : stored.filter(({ label }) => isSameName(label, entry));
      return picked.length > 0 ? picked : entry;
    }
    const kin = entry && stored.find((other) => isKin(entry, other));
    if (!kin) return [entry];
    const { populationSize, iterations, evaluations, stop } = yieldTo(kin, entry);
    return { ...stated({ populationSize, iterations, evaluations, stop }), ...stated(entry) };
  });
}

function isSameAlgorithm(entry: AlgorithmEntry, stored: AlgorithmEntry): boolean {
  return isSameName(entry.algorithm, stored.algorithm);
}

function isSameProblem(entry: ProblemEntry, stored: ProblemEntry): boolean {
  return isSameName(entry.problem, stored.problem) && entry.objectives === stored.objectives;
}

function isSameName(a: unknown, b: unknown): boolean {
  return typeof a === 'string' && typeof b === 'string' && plainName(a) === plainName(b);
}

/** The entry without its size, its budget or its stop rule, where `other` states one. */
function yieldTo<Entry extends Effort>(entry: Entry, other: Effort): Entry {
  const size = other.populationSize !== undefined && { populationSize: undefined };
  const hasBudget = (other.iterations ?? other.evaluations) !== undefined;
  const stop = other.stop && { stop: undefined };
  return stated({ ...entry, ...size, ...stop, ...(hasBudget && { iterations: undefined, evaluations: undefined }) });
}
