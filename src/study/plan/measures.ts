// What a plan wants computed and kept of each run.
import type { Objective, Problem } from '../../core/problem';
import { conventionForComparing } from '../../indicators/score';
import type { CheckedPlan } from './schema';

export interface WantedScores {
  readonly igd: boolean;
  readonly hv: boolean;
  readonly igdPlus?: true;
}

/** What to compute and keep of a run. */
export interface Measures extends WantedScores {
  /** Absent for the paper's. */
  readonly convention?: 'range';
  readonly curvePoints?: number;
  readonly front: boolean;
}

/** All that scoring needs to know of a problem, so that a store opens without its code. */
export interface Pooling extends WantedScores {
  readonly objectives: readonly Objective[];
  /** Fronts are stored even where the plan leaves them out of its results. */
  readonly showsFronts: boolean;
}

const MOST_OBJECTIVES_FOR_CHEAP_HV = 3;

export function scoringOf(
  problem: Problem,
  { hv, igdPlus, keep }: CheckedPlan,
): { measures: Measures; pooling?: Pooling } {
  const { objectives } = problem;
  const wanted = {
    igd: true,
    hv: hv ?? objectives.length <= MOST_OBJECTIVES_FOR_CHEAP_HV,
    igdPlus: igdPlus || undefined,
  };
  if (typeof problem.referenceFront !== 'function') {
    const pooling = { ...wanted, objectives, showsFronts: keep?.fronts ?? true };
    return { measures: { igd: false, hv: false, front: true }, pooling };
  }
  const convention = conventionForComparing(problem) === 'range' ? 'range' : undefined;
  return { measures: { ...wanted, convention, curvePoints: keep?.curves, front: keep?.fronts ?? false } };
}
