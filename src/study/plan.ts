// From a plan to the settings of all its runs. Every fault is found here, before any run.
import { ALGORITHMS, findAlgorithm } from '../algorithms/registry';
import { InputError, quote } from '../core/errors';
import type { Problem } from '../core/problem';
import { benchmark, benchmarkSpec } from '../problems/benchmark';
import { resolveSettings, type RunSettings } from '../run/settings';
import { idOf, type Setup, setupOf } from './key';
import type { Measures } from './measure';
import { type Outline, titleOf } from './outline';
import { type CheckedPlan, checkPlan } from './plan-schema';
import type { AlgorithmEntry, Effort, PlanRecord, ProblemEntry, StudyRun } from './types';

/** One algorithm on one problem: runs that differ in their seed alone. */
export interface Pairing {
  /** How messages name it: `MOPSO_RS on DTLZ2 (3 objectives)`. */
  readonly title: string;
  readonly labels: Pick<StudyRun, 'algorithm' | 'problem' | 'objectives'>;
  readonly problem: Problem;
  readonly settings: RunSettings;
  readonly measures: Measures;
  /** Absent where the problem or the algorithm is the caller's own code. */
  readonly setup?: Setup;
}

export interface ResolvedPlan {
  readonly record: PlanRecord;
  /** The record for a file, where the name of the caller's own code must not pass for a built-in one. */
  readonly saved: PlanRecord;
  readonly pairings: Pairing[];
}

const MOST_OBJECTIVES_FOR_CHEAP_HV = 3;

export function resolvePlan(given: unknown): ResolvedPlan {
  const plan = checkPlan(given);
  const algorithms = plan.algorithms.map((entry, i) => within(`algorithms[${i}]`, () => resolveAlgorithm(entry)));
  const problems = plan.problems.map((entry, i) => within(`problems[${i}]`, () => resolveProblem(entry)));
  refuseRepeats(
    'algorithms',
    algorithms.map(({ label }) => quote(label)),
  );
  refuseRepeats(
    'problems',
    problems.map(({ label, objectives }) => `${quote(label)} with ${objectives} objectives`),
  );

  const pairings = algorithms.flatMap((algorithm, i) =>
    problems.map((problem, j) => within(`algorithms[${i}] on problems[${j}]`, () => pair(plan, algorithm, problem))),
  );
  // A copy, so that later changes to the caller's plan leave the record true.
  const recordWith = (mark: string): PlanRecord =>
    structuredClone({
      ...plan,
      algorithms: algorithms.map(({ algorithm, label, ...entry }) => ({
        algorithm: algorithm.name + (ALGORITHMS.includes(algorithm) ? '' : mark),
        label,
        ...entry,
      })),
      problems: problems.map(({ problem, label, objectives, variables, ...entry }) => ({
        problem: problem.name + (benchmarkSpec(problem) ? '' : mark),
        label,
        objectives,
        variables,
        ...entry,
      })),
    });
  return { record: recordWith(''), saved: recordWith(' (defined in code)'), pairings };
}

export function outlineOf(plan: PlanRecord, pairings: readonly Pairing[]): Outline {
  return {
    plan,
    pairings: pairings.map(({ labels, problem, settings: { populationSize, budget, notes }, measures, setup }) => {
      const variables = problem.variables.length;
      return { ...labels, variables, populationSize, budget, setup: setup && idOf(setup), measures, notes };
    }),
  };
}

function resolveAlgorithm(entry: AlgorithmEntry) {
  const algorithm = typeof entry.algorithm === 'string' ? findAlgorithm(entry.algorithm) : entry.algorithm;
  algorithm.resolveOptions(entry.options);
  return { ...entry, algorithm, label: entry.label ?? algorithm.name };
}

function resolveProblem(entry: ProblemEntry) {
  const { problem: given, objectives, variables } = entry;
  if (typeof given !== 'string' && (objectives ?? variables) !== undefined) {
    throw new InputError('objectives and variables size a benchmark given by name; this problem has its own size');
  }
  const problem = typeof given === 'string' ? benchmark(given, { objectives, variables }) : given;
  const size = { objectives: problem.objectives.length, variables: problem.variables.length };
  return { ...entry, problem, label: entry.label ?? problem.name, ...size };
}

function pair(
  plan: CheckedPlan,
  algorithmEntry: ReturnType<typeof resolveAlgorithm>,
  problemEntry: ReturnType<typeof resolveProblem>,
): Pairing {
  const { algorithm, options } = algorithmEntry;
  const { problem, objectives } = problemEntry;
  const effort = combineEfforts([algorithmEntry, problemEntry, plan]);
  const hasReference = typeof problem.referenceFront === 'function';
  const labels = { algorithm: algorithmEntry.label, problem: problemEntry.label, objectives };
  const settings = resolveSettings(problem, { algorithm, options, seed: plan.firstSeed, ...effort });
  return {
    title: titleOf(labels),
    labels,
    problem,
    settings,
    setup: setupOf(problem, settings),
    measures: {
      igd: hasReference,
      hv: hasReference && (plan.hv ?? objectives <= MOST_OBJECTIVES_FOR_CHEAP_HV),
      curvePoints: hasReference ? plan.keep?.curves : undefined,
      front: plan.keep?.fronts ?? !hasReference,
    },
  };
}

/** The first to state a size or a budget wins. A budget in one unit hides those after it in either. */
function combineEfforts(efforts: readonly Effort[]): Effort {
  const size = efforts.find(({ populationSize }) => populationSize !== undefined);
  const budget = efforts.find(({ iterations, evaluations }) => (iterations ?? evaluations) !== undefined);
  return { populationSize: size?.populationSize, iterations: budget?.iterations, evaluations: budget?.evaluations };
}

function refuseRepeats(list: string, names: readonly string[]): void {
  names.forEach((name, i) => {
    const first = names.indexOf(name);
    if (first < i) throw new InputError(`${list}[${i}] and ${list}[${first}] are both ${name}: give one its own label`);
  });
}

function within<T>(field: string, resolve: () => T): T {
  try {
    return resolve();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${field}: ${error.message}`) : error;
  }
}
