import type { Score } from '../../indicators/score';
import type { Result } from '../../run/types';

/** A run's convergence, as three lists of one length. IGD has 6 significant digits. */
export interface Curve {
  iterations: number[];
  evaluations: number[];
  igd: number[];
}

/** What is kept of one run. */
export interface Outcome {
  evaluations: number;
  failures: number;
  /** Present only when evaluations failed. */
  failureCauses?: Result['failureCauses'];
  /** Present only when nothing was feasible. IGD is then Infinity, and HV 0. */
  leastViolation?: number;
  /** By its pairing's convention and reference. `null` only while the study is under way, or a shard lacks the pool. */
  igd: number | null;
  /** Present only when the plan asks for it. */
  igdPlus?: number;
  /** `null` where it was not computed: see `Plan.hv`. */
  hv: number | null;
  /** Present only when `hv` is an estimate. */
  hvEstimate?: Score['hvEstimate'];
  curve?: Curve;
  /** The final objective values, in the user's signs. */
  front?: number[][];
}
