import type { Algorithm } from '../core/algorithm';
import type { Indicator } from '../indicators/indicator';
import type { Duel } from '../statistics/sign-test';
import type { Effort, Plan } from '../study/plan/types';
import type { Study, StudyOptions } from '../study/types';

/** The numbers from `min` to `max`, both included. */
export interface NumberRange {
  min: number;
  max: number;
  type?: 'real' | 'integer';
  /** Allows only `min`, `min + step`, and so on. */
  step?: number;
  /** `'log'` gives each factor of ten the same attention. */
  scale?: 'linear' | 'log';
}

export interface TuningPlan extends Effort, Pick<Plan, 'problems' | 'keep'> {
  /** A name, your own algorithm or variant, or a module's path. Default: MOPSO_RS. */
  algorithm?: string | Algorithm;
  /** For each option to tune, a range of numbers or a list of choices. */
  ranges: Record<string, NumberRange | readonly unknown[]>;
  /** The options that every setting has. One that also has a range changes only the default. */
  options?: Record<string, unknown>;
  /** The most runs that the races may take. The final test comes on top. */
  budget: number;
  /** What a good run is. Default: `'igd'`. */
  indicator?: string | Indicator;
  /** Fixes the settings that are drawn, and the seeds that they race on. Default: 1. */
  seed?: number;
  /** On how many seeds the winner meets the default. That takes 2 × problems × `testRuns` runs. Default: 20. */
  testRuns?: number;
}

export type TuningOptions = Omit<StudyOptions, 'shard'>;

/** A setting that has run. It has a further field for each tuned option, in which a list or an object is JSON text. */
export interface TriedSetting extends Record<string, unknown> {
  /** `'default'`, `'setting 1'`, `'setting 2'`, … */
  setting: string;
  /** The first race that it took part in, from 1. */
  race: number;
  runs: number;
  /** An elite has survived the last race. */
  status: 'winner' | 'elite' | 'dropped' | 'failed';
  /** What its first failed run threw. */
  error?: string;
}

export interface Tuning {
  /** The winner's options, with the fixed ones, ready for `optimize` or a plan. */
  best: Record<string, unknown>;
  /** The winner against the default in `test`, paired by problem and seed. Only `'ahead'` is significantly better. */
  verdict: Duel;
  /** The entries `'tuned'` and `'default'`, on seeds that no race has used. */
  test: Study;
  /** The winner comes first, and then the other elites. */
  settings: TriedSetting[];
  counts: {
    races: number;
    /** At most the budget. Runs that failed count, and so do runs that a store held. */
    raceRuns: number;
    testRuns: number;
    /** How many of all these runs this call computed, and how many it read. The rest failed. */
    computed: number;
    read: number;
    /** The settings that were drawn, but that the algorithm did not accept. They cost no runs. */
    refused: number;
  };
  notes: string[];
}
