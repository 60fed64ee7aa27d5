import type { Progress } from '../display/progress';
import type { Pairing } from './plan/resolve';
import type { Curve } from './store/outcome';
import type { StudyRun } from './types';

/** The mean convergence of each pairing's finished runs. `runs[i]` belongs to `pairings[i]`, and may have gaps. */
export function liveCurves(pairings: readonly Pairing[], runs: readonly StudyRun[][]): Progress['curves'] {
  if (!pairings.some(({ measures }) => measures.curvePoints)) return undefined;
  const unit = pairings.every(({ settings }) => settings.budget.unit === 'iterations') ? 'iterations' : 'evaluations';
  const hasOneProblem = pairings.every(({ problem }) => problem === pairings[0].problem);
  return () => ({
    unit,
    series: pairings.flatMap(({ title, labels }, i) => {
      const curves = runs[i].flatMap(({ curve }) => curve ?? []);
      if (curves.length === 0) return [];
      return { label: hasOneProblem ? labels.algorithm : title, x: mean(curves, unit), igd: mean(curves, 'igd') };
    }),
  });
}

function mean(curves: readonly Curve[], field: keyof Curve): number[] {
  const length = curves.reduce((shortest, curve) => Math.min(shortest, curve[field].length), Infinity);
  return Array.from({ length }, (_, i) => curves.reduce((sum, curve) => sum + curve[field][i], 0) / curves.length);
}
