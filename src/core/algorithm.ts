import type { Matrix } from './matrix';
import type { Population, Role, Solution } from './population';
import type { Random } from './random';
import type { Evaluated } from './solutions';

/** Points to evaluate, a row for each. */
export type Rows = readonly ArrayLike<number>[];

/** A piece of a search: it yields points, receives them evaluated, and ends with a `T`. */
// What it receives depends on what it yields, which a generator's type cannot say.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Search<T = void> = Generator<Matrix | Rows, T, any>;

type SwarmMembers = readonly (Solution & { readonly role?: Role })[];

/** What an algorithm holds after an iteration. */
export interface State {
  /** The run's result is the non-dominated feasible part of this. */
  readonly archive: Population | readonly Solution[];
  /** For snapshots. A function is called only when one is taken. */
  readonly swarm?: SwarmMembers | (() => SwarmMembers);
}

/** All that an algorithm knows of its run. It never sees the problem's name or its reference front. */
export interface Run<Options = unknown> {
  /** The bounds of the variables. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly objectiveCount: number;
  /** Whether the objectives are known to be of like size, so that distances need no scaling. */
  readonly likeUnits: boolean;
  readonly populationSize: number;
  readonly options: Options;
  readonly random: Random;
  /** The iteration under way, t. It is 0 until the start has been reported. */
  readonly iteration: number;
  readonly evaluations: number;
  /** From 0 to 1 in the budget's unit: the paper's t/T. */
  readonly progress: number;
  /** Keeps a number under a name, for this iteration. A second one under that name replaces the first. */
  log(name: string, value: number): void;
}

/** A run as its main loop sees it. */
export interface DrivenRun<Options = unknown> extends Run<Options> {
  /**
   * With `yield*`, gives a solution for each row, in order, clamped to the bounds. Rows past the budget come back as
   * failed ones do, so the last iteration needs no case of its own. `origin` says how they arose.
   */
  evaluate(rows: Rows, origin?: string): Search<Evaluated[]>;
  /** The same in flat arrays, which the built-in algorithms use. The points are clamped in place. */
  evaluate(points: Matrix, origin?: string): Search<Population>;
  /** Whether a stop rule will end the run at the next report, before the budget is spent. */
  isStopping(): boolean;
  /** Ends the start or an iteration. The driver stops the search once the budget is spent. */
  report(state: State): void;
}

export interface Algorithm<Options = unknown> {
  readonly name: string;
  /** One line for `mopso list`. */
  readonly summary: string;
  /** Goes up whenever a seed's result changes. */
  readonly revision: number;
  /** The revision of the user's own code, as its author states it. */
  readonly ownRevision?: string | number;
  /** The text of that code, by which a study notices an edit that the revision does not show. */
  readonly ownSource?: string;
  /** For an earlier revision, the options that still give its results. Its journals go on with those. */
  readonly earlier?: Readonly<Record<number, object>>;
  readonly minimumPopulation: number;
  readonly mostVariables?: number;
  /** The size that it works with, where that can differ from the size asked for. */
  fitPopulation?(requested: number, objectiveCount: number): number;
  /** Checks the options given and fills in every default. */
  resolveOptions(given: unknown): Options;
  search(run: DrivenRun<Options>): Search;
}

export interface Budget {
  readonly unit: 'iterations' | 'evaluations';
  readonly amount: number;
  /** Absent where the run spends all of it. */
  readonly stop?: StopRule;
}

/** Ends a run early with its front, at whichever limit comes first. The algorithm's t/T keeps the whole budget. */
export interface StopRule {
  readonly iterations?: number;
  /** It is met exactly, as a budget is. */
  readonly evaluations?: number;
}
