import { currentHost, type Host, type Progress, type ProgressView } from '../display/progress';
import type { Pairing } from './plan/resolve';
import type { Curve, StudyRun } from './types';

type Task = Parameters<Host['showProgress']>[0];

/** A bar in the notebook, or else on standard error where that is a terminal. */
export async function showProgress(task: Task): Promise<ProgressView | undefined> {
  return currentHost()?.showProgress(task) ?? (process.stderr.isTTY ? terminalBar(task) : undefined);
}

/** A line for the user while work goes on. On a terminal it takes the bar's place, and the bar is drawn below. */
export function say(message: string): void {
  console.error(process.stderr.isTTY ? `\r\x1b[K${message}` : message);
}

async function terminalBar({ title, unit }: Task): Promise<ProgressView> {
  const { SingleBar, Presets } = (await import('cli-progress')).default;
  const format = `${title} {bar} {value}/{total} ${unit}, {duration_formatted}`;
  // With `linewrap` it leaves the terminal's modes alone, so Ctrl-C has nothing to restore.
  const options = { format, barsize: 30, stream: process.stderr, linewrap: true, clearOnComplete: true };
  const bar = new SingleBar(options, Presets.shades_classic);
  return {
    update: ({ done, total }) => (bar.isActive ? bar.update(done) : bar.start(total, done)),
    close: () => bar.stop(),
  };
}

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
