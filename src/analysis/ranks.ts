// Mean ranks over problems, after Demšar (2006): Friedman's test, then each algorithm against a control.
import { check } from '../core/check';
import { InputError } from '../core/errors';
import type { RunsInput } from '../results/run-table';
import { asCost, type ContrastOptions, contrastOptions, controlOf, type Samples, samplesOf } from '../results/samples';
import { againstControl, friedman } from '../statistics/friedman';
import type { TestResult } from '../statistics/samples';
import { mean } from '../statistics/summary';
import type { Rules } from './verdicts';

export interface MeanRank {
  algorithm: string;
  /** 1 is best. */
  meanRank: number;
  /** Against the control, with Holm's adjustment. `null` for the control. */
  p: number | null;
  /** Whether that test and Friedman's are both significant. */
  differs: boolean;
}

export interface MeanRanks extends TestResult {
  /** The best first. */
  ranks: MeanRank[];
  /** How many problems were ranked: those on which all algorithms have runs. */
  problems: number;
}

/** Each algorithm's mean rank, with Friedman's statistic and p: the numbers of `plotRanks`. */
export function meanRanks(study: RunsInput, options: ContrastOptions = {}): MeanRanks {
  const { indicator, against, alpha } = check(contrastOptions, options, 'options');
  const samples = samplesOf(study, indicator);
  return ranksOf(samples, { control: controlOf(samples, against), alpha });
}

export function ranksOf(samples: Samples, { control, alpha }: Omit<Rules, 'test'>): MeanRanks {
  if (!canRank(samples)) {
    throw new InputError('mean ranks take at least 2 algorithms, and 2 problems on which all of them have runs');
  }
  const costs = meanCosts(samples);
  const { statistic, p, meanRanks: means } = friedman(costs);
  const adjusted = againstControl(means, costs.length, control);
  const ranks = samples.algorithms
    .map((algorithm, i) => ({
      algorithm,
      meanRank: means[i],
      p: adjusted[i],
      differs: p < alpha && (adjusted[i] ?? 1) < alpha,
    }))
    .sort((a, b) => a.meanRank - b.meanRank);
  return { ranks, problems: costs.length, statistic, p };
}

export function canRank(results: Samples): boolean {
  return results.algorithms.length > 1 && meanCosts(results).length > 1;
}

/** A row for each problem on which every algorithm has a mean. */
function meanCosts({ problems, indicator }: Samples): number[][] {
  return problems
    .map(({ samples }) => samples.map((sample) => asCost(mean([...sample.values()]), indicator)))
    .filter((row) => !row.some(Number.isNaN));
}
