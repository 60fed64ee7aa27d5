export interface Variable {
  readonly name: string;
  readonly min: number;
  readonly max: number;
}

export interface Objective {
  readonly name: string;
  readonly goal: 'min' | 'max';
}

/** What `optimize` solves. Made by `benchmark` or `defineProblem`. */
export interface Problem {
  readonly name: string;
  readonly variables: readonly Variable[];
  readonly objectives: readonly Objective[];
  /** The objective values at `x`, in the user's signs. */
  evaluate(x: readonly number[]): number[];
  /** A sample of the true front, where one is known. */
  referenceFront?(): number[][];
}

/** A built-in test problem, whose front is known. */
export interface Benchmark extends Problem {
  referenceFront(): number[][];
}
