// How much each algorithm differs from a control.
import { check } from '../core/check';
import { InputError } from '../core/errors';
import type { RunsInput } from '../results/run-table';
import { type ContrastOptions, contrastOptions, controlOf, type Samples, samplesOf } from '../results/samples';
import { holm } from '../statistics/holm';
import { judge } from './verdicts';

/** One algorithm against the control, on one problem. */
export interface Effect {
  algorithm: string;
  problem: string;
  objectives: number | null;
  /** How far its mean lies above the control's, as a share of the size of that. */
  change: number;
  /** Vargha and Delaney's A: the chance that a run beats one of the control's. */
  effect: number;
  /** Of the rank-sum test, with Holm's adjustment for all the tiles. */
  p: number;
  /** `'+'` if its runs rank significantly better than the control's, `'-'` if worse, otherwise `'='`. */
  mark: '+' | '-' | '=';
}

/** Each algorithm against the control on each problem: the numbers of `plotEffects`. */
export function effectSizes(study: RunsInput, options: ContrastOptions = {}): Effect[] {
  const { indicator, against, alpha } = check(contrastOptions, options, 'options');
  const samples = samplesOf(study, indicator);
  return effectsOf(samples, controlOf(samples, against), alpha);
}

export function effectsOf(samples: Samples, control: number, alpha: number): Effect[] {
  // The control is last in each row.
  const { rows } = judge(samples, { control, test: 'rank-sum', alpha });
  const tested = rows.flatMap((row) =>
    row.filter(({ p }) => p !== null).map((cell) => ({ ...cell, control: row.at(-1)!.mean! })),
  );
  if (tested.length === 0) throw new InputError('effects take runs of the control and of another algorithm');
  const adjusted = holm(tested.map(({ p }) => p!));
  return tested.map(({ algorithm, problem, objectives, mean, control, effect }, i) => ({
    algorithm,
    problem,
    objectives,
    change: mean === control ? 0 : (control < 0 ? -1 : 1) * (mean! / control - 1),
    effect: effect!,
    p: adjusted[i],
    mark: adjusted[i] >= alpha ? '=' : effect! > 0.5 ? '+' : '-',
  }));
}
