import type { Study, StudyPairing } from '../study/types';

/** One indicator's value in one run. */
export interface ResultRow {
  algorithm: string;
  problem: string;
  /** `null` where no source tells. */
  objectives: number | null;
  /** The run's seed, number or name. */
  run: number | string;
  indicator: string;
  value: number;
  /** The name of its entry in `ResultTable.sources`. */
  source: string;
}

export interface Sized {
  problem: string;
  objectives: number;
}

export interface Scoring extends Pick<StudyPairing, 'convention'> {
  problem: string;
  objectives: number | null;
  reference: StudyPairing['reference'] | 'given';
}

export interface ResultSource {
  name: string;
  /** How its problems were scored, where that was done by this library. Absent for another tool's values. */
  scorings?: Scoring[];
  /** Whether it is one of our tables of runs, which has no fronts to score again. */
  isScoredBefore?: boolean;
  /** Present if it is a study. */
  study?: Study;
}

/** Runs from any tools, as plain data. `compare`, its figures and `toFrame` take it as they take a study. */
export interface ResultTable {
  runs: ResultRow[];
  /** `better` is `null` where it is not known. */
  indicators: { name: string; better: 'higher' | 'lower' | null }[];
  sources: ResultSource[];
  /** What every caption adds: how the sources were scored and joined. */
  remarks: string[];
  /** All that was skipped or inferred, the remarks included. */
  notes: string[];
}

/** A run's final objective values, in the user's signs. */
export interface RunFront extends Pick<ResultRow, 'algorithm' | 'problem' | 'objectives' | 'run'> {
  points: number[][];
}

/** One source as it was read, before it meets the others. */
export interface Part extends ResultSource {
  rows: Omit<ResultRow, 'source'>[];
  /** A folder's have no rows until they are scored. */
  fronts: RunFront[];
  notes: string[];
}
