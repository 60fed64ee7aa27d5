import { range } from './math';
import { Matrix } from './matrix';
import { floats } from './pool';

export type Role = 'elite' | 'ordinary' | 'follower';
export const ROLES: readonly Role[] = ['elite', 'ordinary', 'follower'];

/** One evaluated point. Its arrays are views into a population: read them, never write to them. */
export interface Solution {
  readonly position: Float64Array;
  /** All minimised. */
  readonly objectives: Float64Array;
  /** 0 when feasible. A point whose evaluation failed has Infinity here and in every objective. */
  readonly violation: number;
  /** The number of its evaluation in the run, from 1. Only a solution that you make yourself lacks it. */
  readonly id?: number;
  /** How it arose: `'start'`, `'breeding'`, the role that a particle flew with, or what the algorithm called it. */
  readonly origin?: string;
}

/** Evaluated points in flat arrays, a row for each. */
export class Population {
  constructor(
    readonly positions: Matrix,
    readonly objectives: Matrix,
    readonly violations: Float64Array,
    readonly ids: Float64Array = floats(violations.length),
    readonly origins: string[] = new Array(violations.length),
  ) {}

  /** Copies solutions, from whichever populations they belong to, into one. */
  static of(solutions: readonly Solution[], variableCount: number, objectiveCount: number): Population {
    const positions = positionsOf(solutions, variableCount);
    const joined = new Population(positions, objectivesOf(solutions, objectiveCount), violationsOf(solutions));
    for (let i = 0; i < solutions.length; i++) {
      joined.ids[i] = solutions[i].id ?? 0;
      joined.origins[i] = solutions[i].origin ?? '';
    }
    return joined;
  }

  get length(): number {
    return this.positions.rows;
  }

  at(index: number): Solution {
    return new Member(this, index);
  }

  members(): Solution[] {
    return range(this.length).map((index) => new Member(this, index));
  }

  hasFailed(index: number): boolean {
    return this.violations[index] === Infinity;
  }

  select(indices: ArrayLike<number>): Population {
    const { positions, objectives } = this;
    const selected = new Population(positions.select(indices), objectives.select(indices), floats(indices.length));
    for (let i = 0; i < indices.length; i++) selected.copyFacts(i, this, indices[i]);
    return selected;
  }

  /** These members first, then the other's. */
  concat(other: Population): Population {
    const { positions, objectives, length } = this;
    const violations = floats(length + other.length);
    const joined = new Population(positions.concat(other.positions), objectives.concat(other.objectives), violations);
    for (let i = 0; i < length; i++) joined.copyFacts(i, this, i);
    for (let i = 0; i < other.length; i++) joined.copyFacts(length + i, other, i);
    return joined;
  }

  clone(): Population {
    return this.select(range(this.length));
  }

  /** Overwrites one member. Only for a population that nothing else holds. */
  replace(index: number, source: Population, sourceIndex: number): void {
    this.positions.copyRow(index, source.positions, sourceIndex);
    this.objectives.copyRow(index, source.objectives, sourceIndex);
    this.copyFacts(index, source, sourceIndex);
  }

  private copyFacts(index: number, source: Population, sourceIndex: number): void {
    this.violations[index] = source.violations[sourceIndex];
    this.ids[index] = source.ids[sourceIndex];
    this.origins[index] = source.origins[sourceIndex];
  }
}

/** Reads one row of a population by name. */
export class Member implements Solution {
  constructor(
    readonly population: Population,
    readonly index: number,
  ) {}

  get position(): Float64Array {
    return this.population.positions.row(this.index);
  }

  get objectives(): Float64Array {
    return this.population.objectives.row(this.index);
  }

  get violation(): number {
    return this.population.violations[this.index];
  }

  get id(): number {
    return this.population.ids[this.index];
  }

  get origin(): string {
    return this.population.origins[this.index];
  }
}

export function positionsOf(solutions: readonly Solution[], variableCount: number): Matrix {
  const positions = new Matrix(solutions.length, variableCount);
  for (let i = 0; i < solutions.length; i++) {
    const solution = solutions[i];
    if (solution instanceof Member) positions.copyRow(i, solution.population.positions, solution.index);
    else positions.row(i).set(solution.position);
  }
  return positions;
}

// A twin of positionsOf: one loop that takes the field by name is slower.
export function objectivesOf(solutions: readonly Solution[], objectiveCount: number): Matrix {
  const objectives = new Matrix(solutions.length, objectiveCount);
  for (let i = 0; i < solutions.length; i++) {
    const solution = solutions[i];
    if (solution instanceof Member) objectives.copyRow(i, solution.population.objectives, solution.index);
    else objectives.row(i).set(solution.objectives);
  }
  return objectives;
}

export function violationsOf(solutions: readonly Solution[]): Float64Array {
  const violations = floats(solutions.length);
  for (let i = 0; i < solutions.length; i++) violations[i] = solutions[i].violation;
  return violations;
}
