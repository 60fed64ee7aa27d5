// How each algorithm's runs spread on each problem, as Tukey's box shows it.
import { z } from 'zod';
import { check } from '../core/check';
import type { RunsInput } from '../results/run-table';
import { type IndicatorOption, indicatorOptions, samplesOf } from '../results/samples';
import { aProblemChoice, onProblems, type ProblemChoice } from '../results/select';
import { extentOf, quantile } from '../statistics/summary';
import type { ProblemName } from '../study/plan/types';

export interface SpreadOptions extends IndicatorOption {
  /** Default: all. */
  problems?: ProblemChoice[];
}

/** Of the finite values. Quartiles interpolate as `quantile` does. */
export interface TukeyBox {
  lower: number;
  median: number;
  upper: number;
  /** The farthest values within 1.5 times the quartiles' distance from them. */
  whiskers: [number, number];
  outliers: number[];
}

export interface Spread extends ProblemName, Partial<TukeyBox> {
  algorithm: string;
  runs: number;
  /** How many of the runs have an infinite value. If all have, there is no box. */
  infinite: number;
}

export const spreadOptions = indicatorOptions.extend({ problems: z.array(aProblemChoice()).min(1).optional() });

/** Each algorithm's quartiles, whiskers and outliers on each problem: the numbers of `plotBoxes`. */
export function runSpreads(study: RunsInput, options: SpreadOptions = {}): Spread[] {
  const { indicator, problems: chosen } = check(spreadOptions, options, 'options');
  const { algorithms, problems } = samplesOf(study, indicator);
  return onProblems(problems, chosen).flatMap(({ samples, ...problem }) =>
    samples.flatMap((sample, i) => {
      const finite = [...sample.values()].filter(Number.isFinite);
      const counts = { runs: sample.size, infinite: sample.size - finite.length };
      return sample.size > 0
        ? { algorithm: algorithms[i], ...problem, ...counts, ...(finite.length > 0 && tukeyBox(finite)) }
        : [];
    }),
  );
}

export function tukeyBox(values: readonly number[]): TukeyBox {
  const [lower, median, upper] = [0.25, 0.5, 0.75].map((share) => quantile(values, share));
  const reach = 1.5 * (upper - lower);
  const isNear = (value: number): boolean => value >= lower - reach && value <= upper + reach;
  const whiskers = extentOf([lower, upper, ...values.filter(isNear)]);
  return { lower, median, upper, whiskers, outliers: values.filter((value) => !isNear(value)) };
}
