// Stores hold no fronts, so the runs that a figure shows are computed again.
import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { check } from '../core/check';
import { InputError, plainName, quote, unknownName } from '../core/errors';
import { showProgress, stopSignal } from '../display/progress';
import { onThreads, runTasks, type Task } from '../study/execute/tasks';
import { type Pairing, resolvePlan } from '../study/plan/resolve';
import { longestFirst } from '../study/plan/schedule';
import type { Study, StudyRun } from '../study/types';

/** A study's median run of one algorithm on one problem, computed again. */
export interface MedianRun extends Pick<StudyRun, 'algorithm' | 'problem' | 'objectives' | 'seed'> {
  front: number[][];
  /** As computed now. */
  igd: number;
  /** As the study has it. */
  storedIgd: number;
}

type Choice = string | { problem: string; objectives?: number };

const choice = z.preprocess(
  (given) => (typeof given === 'string' ? { problem: given } : given),
  z.strictObject({ problem: z.string(), objectives: z.int().optional() }),
);
const mediansOptions = z.strictObject({ problems: z.array(choice).min(1).optional() });

/**
 * Computes each algorithm's median run by IGD again, on threads, for its front. Of two middle runs it takes the better.
 * `problems` holds labels or `{ problem, objectives }`. Default: all.
 */
export async function rerunMedians(study: Study, options: { problems?: readonly Choice[] } = {}): Promise<MedianRun[]> {
  const { problems } = check(mediansOptions, options, 'options');
  if (!Array.isArray(study?.runs) || !Array.isArray(study.plan?.problems)) {
    throw new InputError(`study must be what paperStudy, runStudy or openStudy gives, awaited, got ${quote(study)}`);
  }
  const chosen = problems?.flatMap((given) => entriesOf(study, given)) ?? study.plan.problems;
  const { pairings } = resolvePlan({
    ...study.plan,
    problems: [...new Set(chosen)],
    hv: false,
    keep: { fronts: true },
  });

  const stored = pairings.map((pairing) => medianOf(study, pairing));
  const medians: MedianRun[] = [];
  const view = await showProgress({ title: 'Median runs', unit: 'runs' });
  const update = (): void => view?.update({ done: medians.filter(Boolean).length, total: pairings.length });
  const tasks = pairings.map((pairing, i): Task => ({
    pairing,
    seed: stored[i].seed,
    finish({ front, igd }) {
      medians[i] = { ...pairing.labels, seed: stored[i].seed, front: front!, igd: igd!, storedIgd: stored[i].igd! };
      update();
    },
    fail(error) {
      throw error;
    },
  }));
  try {
    update();
    await runTasks(longestFirst(tasks), onThreads(availableParallelism()), stopSignal(undefined));
  } finally {
    view?.close();
  }
  return medians;
}

function entriesOf({ plan }: Study, given: Exclude<Choice, string>): Study['plan']['problems'] {
  const named = plan.problems.filter(({ label }) => plainName(label) === plainName(given.problem));
  if (named.length === 0) throw unknownName('problem', given.problem, [...new Set(plan.problems.map((p) => p.label))]);
  const sized = named.filter(({ objectives }) => objectives === (given.objectives ?? objectives));
  if (sized.length > 0) return sized;
  const sizes = named.map(({ objectives }) => objectives).join(', ');
  throw new InputError(`the study has ${given.problem} with ${sizes} objectives, got ${given.objectives}`);
}

function medianOf({ runs }: Study, { labels: { algorithm, problem, objectives }, title }: Pairing): StudyRun {
  const scored = runs
    .filter((run) => run.algorithm === algorithm && run.problem === problem && run.objectives === objectives)
    .filter(({ igd }) => igd !== null)
    .sort((a, b) => a.igd! - b.igd! || a.seed - b.seed);
  if (scored.length === 0) throw new InputError(`the study has no IGD of ${title}, so it has no median run`);
  return scored[Math.floor((scored.length - 1) / 2)];
}
