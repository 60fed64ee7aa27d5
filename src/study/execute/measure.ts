// One run and its scores. Threads and the caller's own process both come here, so they agree to the bit.
import { Matrix } from '../../core/matrix';
import type { Problem } from '../../core/problem';
import { type Indicator, measure, type Scores } from '../../indicators/indicator';
import { bestOf } from '../../indicators/points';
import { referenceOf } from '../../indicators/reference';
import { igdScorer } from '../../indicators/score';
import { atIntervals, type Observer } from '../../run/history';
import { runLoop } from '../../run/loop';
import type { RunSettings } from '../../run/settings';
import { builtInsOf, type Measures } from '../plan/measures';
import type { Curve, Outcome } from '../store/outcome';

// Enough for any plot, and it halves a store. Fresh curves are rounded too, so that they equal stored ones.
const CURVE_DIGITS = 6;

export async function measureRun(
  problem: Problem,
  settings: RunSettings,
  measures: Measures,
  signal?: AbortSignal,
): Promise<Outcome> {
  const curve: Curve = { iterations: [], evaluations: [], igd: [] };
  const { curvePoints, convention } = measures;
  const observer = curvePoints
    ? atIntervals(curvePoints, settings, tracing(curve, igdScorer(problem, convention)))
    : undefined;
  const result = await runLoop(problem, settings, observer, signal);
  const { objectives, evaluations, failures, failureCauses, leastViolating } = result;
  return {
    ...{ evaluations, failures, igd: null, hv: null },
    ...scoreFront(objectives, builtInsOf(measures), problem, measures),
    ...(failures > 0 && { failureCauses }),
    ...(leastViolating && { leastViolation: leastViolating.violation }),
    ...(curvePoints !== undefined && { curve }),
    ...(measures.front && { front: objectives }),
  };
}

export function scoreFront(
  front: number[][],
  indicators: readonly Indicator[],
  problem: Problem,
  { convention }: Measures,
): Scores {
  if (indicators.length === 0) return {};
  const best = bestOf(problem.objectives, Matrix.from(front, problem.objectives.length));
  return measure(indicators, best, referenceOf(problem, convention ?? 'paper'));
}

function tracing(curve: Curve, igdOf: (front: Matrix) => number): Observer {
  return ({ iteration, evaluations, front }) => {
    curve.iterations.push(iteration);
    curve.evaluations.push(evaluations);
    curve.igd.push(Number(igdOf(front()).toPrecision(CURVE_DIGITS)));
  };
}
