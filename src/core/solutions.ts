// Solutions as plain objects, for algorithms that work on rows. They may be spread, extended and even written to.
import { Matrix } from './matrix';
import { floats } from './pool';
import { Population, type Solution } from './population';

/** A solution as `run.evaluate` gives it. */
export interface Evaluated extends Solution {
  readonly id: number;
  readonly origin: string;
}

/** The position, objectives and violation as they were evaluated. A copy by `{ ...solution }` takes it along. */
const RECORD = Symbol('as evaluated');

/** Each has arrays of its own, so that one which is kept does not keep its whole batch in memory. */
export function toSolutions({ positions, objectives, violations, ids, origins }: Population): Evaluated[] {
  const [D, M] = [positions.columns, objectives.columns];
  const solutions: (Evaluated & { [RECORD]: Float64Array })[] = [];
  for (let i = 0; i < violations.length; i++) {
    const x = floats(D);
    const f = floats(M);
    const record = floats(D + M + 1);
    for (let j = 0; j < D; j++) record[j] = x[j] = positions.data[i * D + j];
    for (let m = 0; m < M; m++) record[D + m] = f[m] = objectives.data[i * M + m];
    const violation = (record[D + M] = violations[i]);
    solutions.push({ position: x, objectives: f, violation, id: ids[i], origin: origins[i], [RECORD]: record });
  }
  return solutions;
}

/** With the values that were evaluated, whatever has since been written to the solutions. */
export function toPopulation(solutions: Population | readonly Solution[], D: number, M: number): Population {
  if (solutions instanceof Population) return solutions;
  const population = Population.of(solutions, D, M);
  solutions.forEach((solution, i) => {
    const record = (solution as { [RECORD]?: Float64Array })[RECORD];
    if (!record) return;
    population.positions.row(i).set(record.subarray(0, D));
    population.objectives.row(i).set(record.subarray(D, D + M));
    population.violations[i] = record[D + M];
  });
  return population;
}

export function areSolutions(values: unknown): values is Solution[] {
  return Array.isArray(values) && values.every((value) => typeof value?.violation === 'number');
}

/** Nothing, unless they are a list of rows of this length. A solution stands for its position. */
export function toMatrix(rows: unknown, columns: number): Matrix | undefined {
  if (rows instanceof Matrix) return rows;
  if (typeof (rows as Iterable<unknown>)?.[Symbol.iterator] !== 'function') return undefined;
  const list = Array.isArray(rows) ? rows : [...(rows as Iterable<unknown>)];
  const matrix = new Matrix(list.length, columns);
  for (let i = 0; i < list.length; i++) {
    const row = list[i]?.position ?? list[i];
    if (row?.length !== columns) return undefined;
    for (let j = 0; j < columns; j++) matrix.data[i * columns + j] = row[j];
  }
  return matrix;
}
