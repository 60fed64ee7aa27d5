// One indicator's values, by problem and algorithm.
import { problemKey, type ProblemName } from '../study/plan/types';
import { givenTwice, type RunRecord, type RunSource, type TableIndicator } from './runs';

export interface ProblemSamples extends ProblemName {
  /** For each algorithm, its values by run. Empty where it has none. */
  samples: Map<RunRecord['run'], number>[];
}

export interface SampleGrid {
  algorithms: string[];
  problems: ProblemSamples[];
}

/** Algorithms and problems come in the order of the plans, then as they first appear. Those with no run are left out. */
export function gridOf(
  runs: readonly RunRecord[],
  { name }: TableIndicator,
  plans: readonly NonNullable<RunSource['planned']>[],
): SampleGrid {
  const present = new Set(runs.map(({ algorithm }) => algorithm));
  const algorithms = [...new Set([...plans.flatMap((plan) => plan.algorithms), ...present])].filter((label) =>
    present.has(label),
  );
  const columns = new Map(algorithms.map((label, column) => [label, column]));
  const rows = new Map<string, ProblemSamples>();
  const rowOf = ({ problem, objectives }: ProblemName): ProblemSamples => {
    const key = problemKey({ problem, objectives });
    if (!rows.has(key)) rows.set(key, { problem, objectives, samples: algorithms.map(() => new Map()) });
    return rows.get(key)!;
  };
  plans.flatMap((plan) => plan.problems).forEach(rowOf);
  for (const run of runs) {
    const sample = rowOf(run).samples[columns.get(run.algorithm)!];
    if (sample.has(run.run)) throw givenTwice(run);
    sample.set(run.run, run.scores[name]);
  }
  return { algorithms, problems: [...rows.values()].filter(({ samples }) => samples.some(({ size }) => size > 0)) };
}

/** How many runs each cell has, for the cells that have any. */
export function runCounts({ problems }: SampleGrid): number[] {
  return problems.flatMap(({ samples }) => samples.map(({ size }) => size).filter(Boolean));
}
