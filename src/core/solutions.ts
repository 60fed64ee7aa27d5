// Solutions as plain objects, for algorithms that work on rows. They may be spread, extended and even written to.
import { Matrix } from './matrix';
import { floats } from './pool';
import { Member, Population, type Solution } from './population';

/** A solution as `run.evaluate` gives it. */
export interface Evaluated extends Solution {
  readonly id: number;
  readonly origin: string;
}

/** Leads to the point as it was evaluated. A copy by `{ ...solution }` takes it along. */
const ORIGINAL = Symbol('original');
type WithOriginal = Solution & { [ORIGINAL]?: Member };

/** A solution that is kept keeps its batch in memory, unless that holds more numbers than this. */
const MOST_SHARED = 8192;

class Original extends Member {
  /** Or printing a solution would print its whole batch. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return '…';
  }
}

export function toSolutions(batch: Population): Evaluated[] {
  const { positions, objectives, violations, ids, origins } = batch;
  const [D, M] = [positions.columns, objectives.columns];
  const isShared = batch.length * (D + M) <= MOST_SHARED;
  const solutions: (Evaluated & WithOriginal)[] = [];
  for (let i = 0; i < violations.length; i++) {
    const x = floats(D);
    const f = floats(M);
    for (let j = 0; j < D; j++) x[j] = positions.data[i * D + j];
    for (let m = 0; m < M; m++) f[m] = objectives.data[i * M + m];
    const original = isShared ? new Original(batch, i) : new Original(batch.select([i]), 0);
    solutions.push({
      position: x,
      objectives: f,
      violation: violations[i],
      id: ids[i],
      origin: origins[i],
      [ORIGINAL]: original,
    });
  }
  return solutions;
}

/** With the values that were evaluated, whatever has since been written to the solutions. */
export function toPopulation(solutions: Population | readonly Solution[], D: number, M: number): Population {
  if (solutions instanceof Population) return solutions;
  const originals = solutions.map((solution: WithOriginal) => solution[ORIGINAL] ?? solution);
  return Population.of(originals, D, M);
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
