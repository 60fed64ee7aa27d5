// Stores hold no fronts, so the runs that a figure shows are computed again.
import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { medianRun } from '../analysis/median-run';
import { check } from '../core/check';
import { InputError, quote } from '../core/errors';
import { stopSignal, withProgress } from '../display/progress';
import { aProblemChoice, onProblems, type ProblemChoice } from '../results/select';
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

const mediansOptions = z.strictObject({ problems: z.array(aProblemChoice()).min(1).optional() });

/**
 * Computes each algorithm's median run by IGD again, on threads, for its front. Of two middle runs it takes the better.
 * By default it does so on all problems.
 */
export async function rerunMedians(
  study: Study,
  options: { problems?: readonly ProblemChoice[] } = {},
): Promise<MedianRun[]> {
  const { problems } = check(mediansOptions, options, 'options');
  if (!Array.isArray(study?.runs) || !Array.isArray(study.plan?.problems)) {
    throw new InputError(`study must be what paperStudy, runStudy or openStudy gives, awaited, got ${quote(study)}`);
  }
  const named = study.plan.problems.map((entry) => ({ problem: entry.label, objectives: entry.objectives, entry }));
  const chosen = (problems?.flatMap((given) => onProblems(named, [given])) ?? named).map(({ entry }) => entry);
  const { pairings } = resolvePlan({
    ...study.plan,
    problems: [...new Set(chosen)],
    indicators: [],
    hv: false,
    keep: { fronts: true },
  });

  const stored = pairings.map((pairing) => medianOf(study, pairing));
  const medians: MedianRun[] = [];
  await withProgress({ title: 'Median runs', unit: 'runs' }, 'anywhere', (show) => {
    const update = (): void => show?.({ done: medians.filter(Boolean).length, total: pairings.length });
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
    update();
    return runTasks(longestFirst(tasks), onThreads(availableParallelism()), stopSignal(undefined));
  });
  return medians;
}

function medianOf({ runs }: Study, { labels: { algorithm, problem, objectives }, title }: Pairing): StudyRun {
  const scored = runs
    .filter((run) => run.algorithm === algorithm && run.problem === problem && run.objectives === objectives)
    .filter(({ igd }) => igd !== null)
    .sort((a, b) => a.seed - b.seed);
  if (scored.length === 0) throw new InputError(`the study has no IGD of ${title}, so it has no median run`);
  return medianRun(scored, ({ igd }) => igd!);
}
