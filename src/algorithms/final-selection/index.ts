// The option `finalSelection`, which every algorithm takes. The search is unchanged. At the end, the
// result is chosen afresh from the archive and the latest points, as Ishibuchi, Pang and Shang (2020) propose.
import { z } from 'zod';
import type { Algorithm, DrivenRun, Search } from '../../core/algorithm';
import type { Matrix } from '../../core/matrix';
import type { Population, Solution } from '../../core/population';
import { toPopulation } from '../../core/solutions';
import { LatestPoints } from './latest';
import { representatives } from './representatives';

export interface SelectionOption {
  /** Whether the result is chosen afresh from the run's latest points. */
  finalSelection?: boolean;
}

/** For an algorithm's schema. */
export const selectionOption = { finalSelection: z.boolean().optional() };

/** When off by default, the option is left out of the resolved ones, so a run's key does not mention it. */
export function withFinalSelection<Options extends SelectionOption>(
  algorithm: Algorithm<Options>,
  { isDefault = false } = {},
): Algorithm<Options> {
  return {
    ...algorithm,
    resolveOptions(given) {
      const { finalSelection = isDefault, ...own } = algorithm.resolveOptions(given);
      return (finalSelection || isDefault ? { ...own, finalSelection } : own) as Options;
    },
    search: (run) => algorithm.search(run.options.finalSelection ? selecting(run) : run),
  };
}

function selecting<Options>(run: DrivenRun<Options>): DrivenRun<Options> {
  const latest = new LatestPoints(run);
  const flat = (solutions: Population | readonly Solution[]): Population =>
    toPopulation(solutions, run.lower.length, run.objectiveCount);
  function* evaluate(points: Matrix, origin?: string): Search<Population> {
    const evaluated = yield* run.evaluate(points, origin);
    latest.add(flat(evaluated));
    return evaluated;
  }
  return {
    ...run,
    // The driver updates these in place.
    get iteration() {
      return run.iteration;
    },
    get evaluations() {
      return run.evaluations;
    },
    get progress() {
      return run.progress;
    },
    evaluate: evaluate as DrivenRun['evaluate'],
    report(state) {
      const isLast = run.progress >= 1 || run.isStopping();
      run.report(isLast ? { ...state, archive: representatives(flat(state.archive), latest.points, run) } : state);
    },
  };
}
