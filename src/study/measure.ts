// One run and its scores. Threads and the caller's own process both come here, so they agree to the bit.
import { Matrix } from '../core/matrix';
import type { Problem } from '../core/problem';
import { scoreHv, scoreIgd } from '../indicators/score';
import { drive } from '../run/drive';
import type { RunSettings } from '../run/settings';
import type { Curve, StudyRun } from './types';

/** What to compute and keep of a run. */
export interface Measures {
  readonly igd: boolean;
  readonly hv: boolean;
  readonly curvePoints?: number;
  readonly front: boolean;
}

export type Outcome = Omit<StudyRun, 'algorithm' | 'problem' | 'objectives' | 'seed'>;

// Enough for any plot, and it halves a store. Fresh curves are rounded too, so that they equal stored ones.
const CURVE_DIGITS = 6;

export async function measureRun(
  problem: Problem,
  settings: RunSettings,
  measures: Measures,
  signal?: AbortSignal,
): Promise<Outcome> {
  const curve: Curve = { iterations: [], evaluations: [], igd: [] };
  const { objectives, evaluations, failures } = await drive(problem, settings, {
    signal,
    snapshots: measures.curvePoints ?? false,
    onSnapshot({ iteration, evaluations, front }) {
      curve.iterations.push(iteration);
      curve.evaluations.push(evaluations);
      curve.igd.push(Number(scoreIgd(problem, front).toPrecision(CURVE_DIGITS)));
    },
  });
  const front = Matrix.from(objectives, problem.objectives.length);
  return {
    evaluations,
    failures,
    igd: measures.igd ? scoreIgd(problem, front) : null,
    ...(measures.hv ? scoreHv(problem, front) : { hv: null }),
    ...(measures.curvePoints !== undefined && { curve }),
    ...(measures.front && { front: objectives }),
  };
}
