import { floats } from './pool';

/** Points in one flat array, a row for each. */
export class Matrix {
  readonly data: Float64Array;

  constructor(
    readonly rows: number,
    readonly columns: number,
    data?: Float64Array,
  ) {
    this.data = data ?? floats(rows * columns);
  }

  /** Copies rows that are known to be equally long. */
  static from(rows: readonly ArrayLike<number>[], columns: number = rows[0]?.length ?? 0): Matrix {
    const matrix = new Matrix(rows.length, columns);
    rows.forEach((row, i) => matrix.data.set(row, i * columns));
    return matrix;
  }

  get(row: number, column: number): number {
    return this.data[row * this.columns + column];
  }

  set(row: number, column: number, value: number): void {
    this.data[row * this.columns + column] = value;
  }

  /** A view: writing to it changes the matrix. */
  row(row: number): Float64Array {
    return this.data.subarray(row * this.columns, (row + 1) * this.columns);
  }

  *[Symbol.iterator](): Iterator<Float64Array> {
    for (let i = 0; i < this.rows; i++) yield this.row(i);
  }

  copyRow(row: number, source: Matrix, sourceRow: number): void {
    const { columns, data } = this;
    const from = source.data;
    const end = (row + 1) * columns;
    for (let at = row * columns, fromAt = sourceRow * columns; at < end; at++, fromAt++) data[at] = from[fromAt];
  }

  select(rows: ArrayLike<number>): Matrix {
    const selected = new Matrix(rows.length, this.columns);
    for (let i = 0; i < rows.length; i++) selected.copyRow(i, this, rows[i]);
    return selected;
  }

  /** A view of the rows from `start` up to `end`. */
  slice(start: number, end: number): Matrix {
    return new Matrix(end - start, this.columns, this.data.subarray(start * this.columns, end * this.columns));
  }

  concat(other: Matrix): Matrix {
    const joined = new Matrix(this.rows + other.rows, this.columns);
    joined.data.set(this.data);
    joined.data.set(other.data, this.data.length);
    return joined;
  }

  clone(): Matrix {
    const copy = new Matrix(this.rows, this.columns);
    copy.data.set(this.data);
    return copy;
  }

  toArrays(): number[][] {
    const { columns, data } = this;
    // Array.from of each row is several times slower, and a reference front is copied for each run that is scored.
    return Array.from({ length: this.rows }, (_, i) => {
      const row = new Array<number>(columns);
      for (let m = 0; m < columns; m++) row[m] = data[i * columns + m];
      return row;
    });
  }
}

export interface Extent {
  readonly min: Float64Array;
  readonly max: Float64Array;
}

/** The smallest and largest value in each column, over the first `rows` rows. */
export function extent(points: Matrix, rows: number = points.rows): Extent {
  const { columns, data } = points;
  const [min, max] = [floats(columns), floats(columns)];
  const end = rows * columns;
  for (let m = 0; m < columns; m++) {
    let least = Infinity;
    let most = -Infinity;
    for (let at = m; at < end; at += columns) {
      const value = data[at];
      if (value < least) least = value;
      if (value > most) most = value;
    }
    min[m] = least;
    max[m] = most;
  }
  return { min, max };
}
