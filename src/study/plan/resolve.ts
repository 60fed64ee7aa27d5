// From a plan to the settings of all its runs. Every fault is found here, before any run.
import { InputError, quote } from '../../core/errors';
import type { Problem } from '../../core/problem';
import type { Bundle } from '../../external/module-bundle';
import { conventionForComparing } from '../../indicators/score';
import { hasApproximateFront } from '../../problems/benchmark';
import { resolveSettings, type RunSettings } from '../../run/settings';
import {
  recordOf,
  refuseLookalikes,
  resolveAlgorithm,
  type ResolvedAlgorithm,
  resolveProblem,
  type ResolvedProblem,
} from './entries';
import { type Identity, identify, idOf, ownAlgorithmOf, ownProblemOf } from './key';
import type { Measures } from '../execute/measure';
import { bundlesOf, NO_MODULES } from './modules';
import { type Outline, titleOf } from '../assemble';
import { type CheckedPlan, checkPlan, within } from './schema';
import type { Pooling } from '../pooling';
import type { Effort, PlanRecord, StudyRun } from '../types';

/** One algorithm on one problem: runs that differ in their seed alone. */
export interface Pairing extends Identity {
  /** How messages name it: `MOPSO_RS on DTLZ2 (3 objectives)`. */
  readonly title: string;
  readonly labels: Pick<StudyRun, 'algorithm' | 'problem' | 'objectives'>;
  readonly problem: Problem;
  readonly settings: RunSettings;
  readonly measures: Measures;
  /** Only where no front is known. */
  readonly pooling?: Pooling;
  /** The code of the modules that its setup names. */
  readonly bundles: readonly Bundle[];
}

export interface ResolvedPlan {
  readonly record: PlanRecord;
  /** The record for a file, where the name of the caller's own code must not pass for a built-in one. */
  readonly saved: CheckedPlan;
  readonly holdsCode: boolean;
  readonly pairings: Pairing[];
}

const MOST_OBJECTIVES_FOR_CHEAP_HV = 3;

/** `modules` are those that `loadModules` gave for this plan. */
export function resolvePlan(given: unknown, modules = NO_MODULES): ResolvedPlan {
  const plan = checkPlan(given);
  const algorithms = plan.algorithms.map((entry, i) =>
    within(`algorithms[${i}]`, () => resolveAlgorithm(entry, modules.algorithms[i])),
  );
  const problems = plan.problems.map((entry, i) =>
    within(`problems[${i}]`, () => resolveProblem(entry, modules.problems[i])),
  );
  refuseRepeats(
    'algorithms',
    algorithms.map(({ entry }) => quote(entry.label)),
  );
  refuseRepeats(
    'problems',
    problems.map(({ entry }) => `${quote(entry.label)} with ${entry.objectives} objectives`),
  );

  refuseLookalikes('algorithms', algorithms, ownAlgorithmOf);
  refuseLookalikes('problems', problems, ownProblemOf);

  const pairings = algorithms.flatMap((algorithm, i) =>
    problems.map((problem, j) => within(`algorithms[${i}] on problems[${j}]`, () => pair(plan, algorithm, problem))),
  );
  return { ...recordOf(plan, algorithms, problems), pairings };
}

export function outlineOf(plan: PlanRecord, pairings: readonly Pairing[]): Outline {
  return {
    plan,
    pairings: pairings.map(
      ({ labels, problem, settings: { populationSize, budget, notes }, measures, setup, pooling }) => {
        const variables = problem.variables.length;
        const isCurveless = pooling && plan.keep?.curves !== undefined;
        const all = [
          ...notes,
          ...(isCurveless ? [`${labels.problem} has no known front, so no curves are kept.`] : []),
        ];
        const scoring = { measures, pooling, isApproximate: hasApproximateFront(problem) || undefined };
        return { ...labels, variables, populationSize, budget, setup: setup && idOf(setup), ...scoring, notes: all };
      },
    ),
  };
}

function pair(
  plan: CheckedPlan,
  algorithm: ResolvedAlgorithm,
  { entry, value: problem, module }: ResolvedProblem,
): Pairing {
  const { label, options } = algorithm.entry;
  const effort = combineEfforts([algorithm.entry, entry, plan]);
  const labels = { algorithm: label, problem: entry.label, objectives: entry.objectives };
  const settings = resolveSettings(problem, { algorithm: algorithm.value, options, seed: plan.firstSeed, ...effort });
  return {
    title: titleOf(labels),
    labels,
    problem,
    settings,
    bundles: bundlesOf([algorithm.module, module]),
    ...identify(problem, settings, { algorithm: algorithm.module, problem: module }),
    ...scoringOf(problem, plan),
  };
}

function scoringOf(problem: Problem, { hv, igdPlus, keep }: CheckedPlan): Pick<Pairing, 'measures' | 'pooling'> {
  const { objectives } = problem;
  const wanted = {
    igd: true,
    hv: hv ?? objectives.length <= MOST_OBJECTIVES_FOR_CHEAP_HV,
    igdPlus: igdPlus || undefined,
  };
  if (typeof problem.referenceFront !== 'function') {
    const pooling = { ...wanted, objectives, showsFronts: keep?.fronts ?? true };
    return { measures: { igd: false, hv: false, front: true }, pooling };
  }
  const convention = conventionForComparing(problem) === 'range' ? 'range' : undefined;
  return { measures: { ...wanted, convention, curvePoints: keep?.curves, front: keep?.fronts ?? false } };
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
