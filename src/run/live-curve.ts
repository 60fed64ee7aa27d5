import type { Matrix } from '../core/matrix';
import type { Problem } from '../core/problem';
import type { Progress } from '../display/progress';
import { scoreIgd } from '../indicators/score';
import { referenceMatrix } from '../problems/benchmark';
import { snapshotTimes } from './history';
import type { RunSettings } from './settings';

const KEPT_FRONTS = 50;

/**
 * Follows a run for its progress view. Fronts are put aside at intervals and scored only when the view draws, so a
 * short run never reads the reference front.
 */
export function followRun(
  problem: Problem,
  { algorithm, budget, populationSize }: RunSettings,
): (done: number, front: () => Matrix) => Progress['curves'] {
  if (!problem.referenceFront) return () => undefined;
  const due = snapshotTimes(budget, KEPT_FRONTS, populationSize);
  const kept: { x: number; front: Matrix; igd?: number }[] = [];
  let score: ((front: Matrix) => number) | undefined;
  return (done, front) => {
    if (due[0] <= done) kept.push({ x: done, front: front() });
    while (due[0] <= done) due.shift();
    return () => {
      score ??= scorer(problem);
      const points = kept.at(-1)?.x === done ? kept : [...kept, { x: done, front: front() }];
      const igd = points.map((point) => (point.igd ??= score!(point.front)));
      return { unit: budget.unit, series: [{ label: algorithm.name, x: points.map(({ x }) => x), igd }] };
    };
  };
}

/** Gives NaN where it cannot score: a faulty reference front must cost the plot, never the run. */
function scorer(problem: Problem): (front: Matrix) => number {
  const attempt = <T>(work: () => T): T | undefined => {
    try {
      return work();
    } catch {
      return undefined;
    }
  };
  const readOnce = (): Problem => {
    const reference = attempt(() => problem.referenceFront?.()) ?? [];
    return { ...problem, referenceFront: () => reference };
  };
  const scored = referenceMatrix(problem) ? problem : readOnce();
  return (front) => attempt(() => scoreIgd(scored, front)) ?? NaN;
}
