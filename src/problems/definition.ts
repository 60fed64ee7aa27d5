import type { Matrix } from '../core/matrix';

/** Writes the objectives at `x` into `f`. It may overwrite `x`, which is a scratch copy. */
export type Formula = (x: Float64Array, f: number[]) => void;

/** A built-in problem, for any number of objectives. */
export interface Definition {
  readonly name: string;
  /** One line for `mopso list`. */
  readonly summary: string;
  /** The default count of variables beyond the M − 1 that set the position on the front. */
  readonly distanceVariables: number;
  /** Whether the distance variables are read two at a time. */
  readonly isPaired?: boolean;
  /** Of the variable with this index, from 0. Every lower bound is 0. */
  upperBound(index: number): number;
  readonly formula: Formula;
  readonly front: (objectives: number) => Matrix;
}
