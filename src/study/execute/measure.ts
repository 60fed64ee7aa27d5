// One run and its scores. Threads and the caller's own process both come here, so they agree to the bit.
import { Matrix } from '../../core/matrix';
import type { Problem } from '../../core/problem';
import type { Reference } from '../../indicators/reference';
import { bestOf, yardstickOf } from '../../indicators/score';
import { drive } from '../../run/loop';
import type { RunSettings } from '../../run/settings';
import type { Measures, WantedScores } from '../plan/measures';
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
  const yardstick = measures.igd ? yardstickOf(problem, measures.convention) : undefined;
  const { objectives, evaluations, failures, failureCauses, leastViolating } = await drive(problem, settings, {
    signal,
    snapshots: measures.curvePoints ?? false,
    onSnapshot({ iteration, evaluations, front }) {
      curve.iterations.push(iteration);
      curve.evaluations.push(evaluations);
      curve.igd.push(Number(yardstick!.igd(bestOf(problem.objectives, front)).toPrecision(CURVE_DIGITS)));
    },
  });
  const front = Matrix.from(objectives, problem.objectives.length);
  return {
    evaluations,
    failures,
    ...(yardstick ? scoresOf(bestOf(problem.objectives, front), yardstick, measures) : { igd: null, hv: null }),
    ...(failures > 0 && { failureCauses }),
    ...(leastViolating && { leastViolation: leastViolating.violation }),
    ...(measures.curvePoints !== undefined && { curve }),
    ...(measures.front && { front: objectives }),
  };
}

export function scoresOf(
  best: Matrix,
  yardstick: Reference,
  { hv, igdPlus }: WantedScores,
): Pick<Outcome, 'igd' | 'hv' | 'hvEstimate' | 'igdPlus'> {
  return {
    igd: yardstick.igd(best),
    ...(hv ? yardstick.hv(best) : { hv: null }),
    ...(igdPlus && { igdPlus: yardstick.igdPlus(best) }),
  };
}
