// What tables and figures are made from: one indicator's values, by problem and algorithm, whoever measured them.
import { findLabel, InputError, quote } from '../core/errors';

export interface Indicator {
  /** As a caption prints it: `IGD`. */
  name: string;
  goal: 'min' | 'max';
  /** How it was measured, as a sentence. */
  convention: string;
  /** The same in a few words for a figure, by `problemKey`. Absent where the name says enough. */
  bases?: ReadonlyMap<string, string>;
}

export interface ProblemName {
  problem: string;
  objectives: number | null;
}

/** A row of a long table: one run's value. */
export interface Observation extends ProblemName {
  algorithm: string;
  run: number | string;
  value: number;
}

export interface ProblemResults extends ProblemName {
  /** For each algorithm, its values by run. Empty where it has none. */
  samples: Map<Observation['run'], number>[];
}

export interface Results {
  indicator: Indicator;
  algorithms: string[];
  problems: ProblemResults[];
  /** What a caption must add, as sentences: the budget, and whatever is missing or estimated. */
  remarks: string[];
  /** Those of the remarks that cast doubt on the comparison itself. */
  warnings?: string[];
  /** What the key of a run is. Default: its seed. */
  pairedBy?: string;
}

export function problemKey({ problem, objectives }: ProblemName): string {
  return `${objectives} ${problem}`;
}

export function problemTitle({ problem, objectives }: ProblemName): string {
  return objectives === null ? problem : `${problem} (M = ${objectives})`;
}

/** Algorithms and problems come in the order given, then as they first appear. Those with no value are left out. */
export function gather(
  observations: readonly Observation[],
  order: { algorithms: readonly string[]; problems: readonly ProblemName[] },
): Pick<Results, 'algorithms' | 'problems'> {
  const present = new Set(observations.map(({ algorithm }) => algorithm));
  const algorithms = [...new Set([...order.algorithms, ...present])].filter((label) => present.has(label));
  const columns = new Map(algorithms.map((label, column) => [label, column]));
  const rows = new Map<string, ProblemResults>();
  const rowOf = ({ problem, objectives }: ProblemName): ProblemResults => {
    const key = problemKey({ problem, objectives });
    if (!rows.has(key)) rows.set(key, { problem, objectives, samples: algorithms.map(() => new Map()) });
    return rows.get(key)!;
  };
  order.problems.forEach(rowOf);
  for (const each of observations) {
    const { algorithm, run, value } = each;
    const sample = rowOf(each).samples[columns.get(algorithm)!];
    if (sample.has(run)) {
      throw new InputError(`run ${quote(run)} of ${quote(algorithm)} on ${problemTitle(each)} is given twice`);
    }
    sample.set(run, value);
  }
  return { algorithms, problems: [...rows.values()].filter(({ samples }) => samples.some(({ size }) => size > 0)) };
}

/** The column that the others are compared with. */
export function controlOf({ algorithms }: Results, against: string | undefined): number {
  const usual = algorithms.includes('MOPSO_RS') ? 'MOPSO_RS' : algorithms.at(-1)!;
  return algorithms.indexOf(findLabel('algorithm', against ?? usual, algorithms));
}

/** A value turned so that smaller is better. */
export function asCost(value: number, { goal }: Indicator): number {
  return goal === 'min' ? value : -value;
}

/** A few words on how the indicator was measured on these problems, if it needs any. */
export function basisOf({ bases }: Indicator, problems: readonly ProblemName[]): string[] {
  const used = new Set(problems.flatMap((each) => bases?.get(problemKey(each)) ?? []));
  return used.size > 1 ? ['mixed conventions'] : [...used];
}
