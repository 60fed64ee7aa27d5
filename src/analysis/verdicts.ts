// From samples to the cells of the paper's table, and the caption that explains them.
import { type ProblemSamples, runCounts } from '../results/grid';
import { asCost, type MeasuredIndicator, type Samples } from '../results/samples';
import { counted } from '../display/words';
import { varghaDelaney } from '../statistics/effect-size';
import { rankSum } from '../statistics/rank-sum';
import { signedRank } from '../statistics/signed-rank';
import { extentOf, mean, standardDeviation } from '../statistics/summary';

/** One algorithm on one problem. What cannot be computed is `null`, as is the control's comparison with itself. */
export interface ComparisonCell {
  problem: string;
  objectives: number | null;
  algorithm: string;
  mean: number | null;
  /** The sample standard deviation. */
  sd: number | null;
  runs: number;
  /** `'+'` if significantly better than the control, `'-'` if significantly worse, otherwise `'='`. */
  mark: '+' | '-' | '=' | null;
  p: number | null;
  /** Vargha and Delaney's A: the chance that a run beats one of the control's. */
  effect: number | null;
  /** Whether no mean on this problem is better, significantly or not. */
  best: boolean;
}

/** The tests that `compare` offers. A paired one takes the runs of the same number. */
export const TESTS = {
  'rank-sum': { title: 'Wilcoxon rank-sum', isPaired: false, test: rankSum },
  'signed-rank': { title: 'Wilcoxon signed-rank', isPaired: true, test: signedRank },
};

export interface Rules {
  /** The column that the others are tested against. */
  control: number;
  test: keyof typeof TESTS;
  alpha: number;
}

export interface Verdict {
  indicator: string;
  /** The control comes last, as in the paper. */
  algorithms: string[];
  /** For each problem, a cell for each algorithm. */
  rows: ComparisonCell[][];
  /** For each algorithm but the control, how often it has each mark. */
  tally: { algorithm: string; better: number; worse: number; same: number }[];
  caption: string;
}

type Sample = ProblemSamples['samples'][number];

const UNTESTED = { mark: null, p: null, effect: null };

export function judge(results: Samples, rules: Rules): Verdict {
  const controlLast = <T>(items: T[]): T[] => [...items.toSpliced(rules.control, 1), items[rules.control]];
  const algorithms = controlLast(results.algorithms);
  const rows = results.problems.map((row) => controlLast(judgeProblem(row, results, rules)));
  const tally = algorithms.slice(0, -1).map((algorithm, column) => {
    const count = (mark: string): number => rows.filter((row) => row[column].mark === mark).length;
    return { algorithm, better: count('+'), worse: count('-'), same: count('=') };
  });
  return { indicator: results.indicator.name, algorithms, rows, tally, caption: verdictCaption(results, rules) };
}

function judgeProblem(row: ProblemSamples, { algorithms, indicator }: Samples, rules: Rules): ComparisonCell[] {
  const { problem, objectives, samples } = row;
  const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);
  const means = samples.map((sample) => mean([...sample.values()]));
  const [least] = extentOf(means.filter((value) => !Number.isNaN(value)).map((value) => asCost(value, indicator)));
  return samples.map((sample, column) => ({
    problem,
    objectives,
    algorithm: algorithms[column],
    mean: orNull(means[column]),
    sd: sample.size > 1 ? orNull(standardDeviation([...sample.values()])) : null,
    runs: sample.size,
    ...(column === rules.control ? UNTESTED : contest(sample, samples[rules.control], indicator, rules)),
    best: least < Infinity && asCost(means[column], indicator) === least,
  }));
}

function contest(
  sample: Sample,
  control: Sample,
  indicator: MeasuredIndicator,
  { test, alpha }: Rules,
): Pick<ComparisonCell, keyof typeof UNTESTED> {
  const { isPaired } = TESTS[test];
  const shared = [...sample.keys()].filter((run) => control.has(run));
  const [own, other] = [sample, control].map((each) =>
    (isPaired ? shared : [...each.keys()]).map((run) => asCost(each.get(run)!, indicator)),
  );
  if (own.length === 0 || other.length === 0) return UNTESTED;
  const { p } = TESTS[test].test(own, other);
  const effect = varghaDelaney(other, own);
  // The means decide, as in the paper. Where they are equal, or both infinite, the ranks do.
  const lead = mean(other) - mean(own) || effect - 0.5;
  return { mark: p >= alpha || lead === 0 ? '=' : lead > 0 ? '+' : '-', p, effect };
}

function verdictCaption(results: Samples, { control, test, alpha }: Rules): string {
  const { indicator, algorithms, remarks } = results;
  const counts = runCounts(results);
  const summary =
    `${indicator.name}: mean (standard deviation) of ${counted(counts, 'run')}. ` +
    `${indicator.goal === 'min' ? 'Lower' : 'Higher'} is better, and the best mean of each row is bold.`;
  const pairing = TESTS[test].isPaired ? `, paired by ${results.table.isOfStudies ? 'seed' : 'run number'},` : '';
  const marks = [
    `“+” means significantly better than ${algorithms[control]}, “−” worse, and “=” no significant difference, ` +
      `by the two-sided ${TESTS[test].title} test${pairing} at level ${alpha}, ` +
      'uncorrected for multiple comparisons.',
    ...(canDiffer(extentOf(counts)[1], test, alpha) ? [] : ['So few runs can seldom or never reach that level.']),
  ];
  return [summary, ...(algorithms.length > 1 ? marks : []), ...remarks, indicator.convention].join(' ');
}

/** Whether the test would tell two samples of this size apart if they did not overlap. */
export function canDiffer(runs: number, test: Rules['test'], alpha: number): boolean {
  const above = Array.from({ length: runs }, (_, i) => i + 1);
  const below = above.map((value) => -value);
  return TESTS[test].test(above, below).p < alpha;
}
