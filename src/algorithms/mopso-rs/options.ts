import { z } from 'zod';
import { numberBetween, wholeNumber } from '../../core/check';
import { LIMITS } from '../../core/limits';
import { type SelectionOption, selectionOption } from '../final-selection';

/** The paper's settings, the points that it leaves open, and our repairs and additions. docs/algorithm.md gives the reasons. */
export interface MopsoRsOptions extends SelectionOption {
  /** λ₁ and λ₂ of (6). */
  thresholds: [number, number];
  /** α of (8). */
  stageSwitch: number;
  /** w_l and w_m of (7). */
  inertia: [number, number];
  /** c_l, c_m and c_h of (7). */
  learningFactors: [number, number, number];
  /** How often r₁ and r₂ of the velocity rule are drawn. */
  randomFactors: 'per-particle' | 'per-variable';
  /** The chance that a new position replaces a personal best when neither dominates. */
  bestReplacement: number;
  /** Where distances are measured. */
  distanceSpace: 'objectives' | 'variables';
  /** 'auto' is Euclidean up to three objectives and shifted above. 'shifted-density' keeps (1) and (2) Euclidean. */
  distance: 'auto' | 'euclidean' | 'shifted' | 'shifted-density';
  /** 'front' scales objectives by the first front's range. 'auto' does, but for DTLZ and WFG up to three objectives. */
  scaling: 'auto' | 'none' | 'front';
  /** k of (1) to (5). 'auto' is ⌊√N⌋. */
  neighbours: 'auto' | number;
  /** 'printed' is (3) to the letter: the negated factor is never above 0, so nobody is demoted. Default: 'threshold'. */
  outlierTest?: 'threshold' | 'printed';
  /** A member is an outlier when (1) exceeds this. */
  outlierThreshold: number;
  /** Whose k-th distance (2) takes: the member's own, as printed, or its neighbour's. */
  reachability: 'printed' | 'textbook';
  /** Whether an outlier that is ahead of its neighbours keeps its quality. */
  sparePioneers: boolean;
  /** Whether equal objective vectors are dropped before archive maintenance. */
  dropDuplicates: boolean;
  /** Which of the nearest pair (12) removes. */
  truncationTies: 'next-nearest' | 'first';
  /** The share of the archive that counts as having a small D. */
  sparseShare: number;
  /** 'printed' is (9) to the letter, which only ever moves upwards. */
  mutationForm: 'signed' | 'printed';
  /** The chance that a particle mutates. */
  mutationShare: number;
  /** σ₀ of (10). */
  mutationWidth: number;
  /** What stands for d(x, g) in the unimproved mutation of MOPSO_RS-OG. */
  unimprovedStep: number;
  /** The distribution indices of crossover and polynomial mutation in breeding. */
  breedingIndices: [number, number];
  /** Whether the run logs its archive's entries by origin, its speeds by role, and its outliers. */
  logWorkings?: boolean;
}

const share = numberBetween(0, 1);
const factor = numberBetween(0, 10);
const index = numberBetween(0, 1000);

export const optionsSchema = z.strictObject({
  thresholds: z
    .tuple([z.number(), z.number()])
    .refine(([first, second]) => 0 < first && first <= second && second <= 1, 'must satisfy 0 < λ1 <= λ2 <= 1')
    .default([0.2, 0.8]),
  stageSwitch: share.default(0.5),
  inertia: z.tuple([share, share]).default([0.4, 0.6]),
  learningFactors: z.tuple([factor, factor, factor]).default([0.5, 0.7, 2]),
  randomFactors: z.enum(['per-particle', 'per-variable']).default('per-particle'),
  bestReplacement: share.default(0.5),
  distanceSpace: z.enum(['objectives', 'variables']).default('objectives'),
  distance: z.enum(['auto', 'euclidean', 'shifted', 'shifted-density']).default('auto'),
  scaling: z.enum(['auto', 'none', 'front']).default('auto'),
  neighbours: z
    .union([z.literal('auto'), wholeNumber(1, LIMITS.populationSize)], 'must be "auto" or a whole number from 1')
    .default('auto'),
  outlierTest: z.enum(['threshold', 'printed']).optional(),
  outlierThreshold: z.number().positive().default(2),
  reachability: z.enum(['printed', 'textbook']).default('printed'),
  sparePioneers: z.boolean().default(true),
  dropDuplicates: z.boolean().default(true),
  truncationTies: z.enum(['next-nearest', 'first']).default('next-nearest'),
  sparseShare: share.default(0.1),
  mutationForm: z.enum(['signed', 'printed']).default('signed'),
  mutationShare: share.default(0.65),
  mutationWidth: numberBetween(1e-6, 1e6).default(1),
  unimprovedStep: factor.default(1),
  breedingIndices: z.tuple([index, index]).default([20, 20]),
  // Off, it is left out, so that a run's key does not mention it.
  logWorkings: z
    .boolean()
    .transform((isOn) => isOn || undefined)
    .optional(),
  ...selectionOption,
});

/** The paper to the letter: every repair and addition of ours is off. */
export const AS_PRINTED = {
  scaling: 'none',
  outlierTest: 'printed',
  sparePioneers: false,
  dropDuplicates: false,
  mutationForm: 'printed',
} as const satisfies Partial<MopsoRsOptions>;
