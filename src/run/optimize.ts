import type { Problem, Value } from '../core/problem';
import { currentHost, stopSignal } from '../display/progress';
import { followRun } from './live-curve';
import { drive } from './loop';
import { resolveSettings } from './settings';
import type { OptimizeOptions, Result } from './types';

/** Runs one algorithm on one problem. The defaults are the paper's, and the same seed gives the same bits. */
export async function optimize<V extends Value = number>(
  problem: Problem<V>,
  options: OptimizeOptions = {},
): Promise<Result<V>> {
  const settings = resolveSettings(problem, options);
  const { unit, amount: total } = settings.budget;
  const view = currentHost()?.showProgress({ title: `${settings.algorithm.name} on ${problem.name}`, unit });
  const follow = followRun(problem, settings);
  try {
    return (await drive(problem, settings, {
      snapshots: options.history,
      signal: stopSignal(options.signal),
      onProgress: (done, front) => view?.update({ done, total, curves: follow(done, front) }),
    })) as Result<V>;
  } finally {
    view?.close();
  }
}
