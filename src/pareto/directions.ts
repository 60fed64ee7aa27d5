import { square } from '../core/math';
import { Matrix } from '../core/matrix';
import { floats } from '../core/pool';
import { nearest } from './nearest';

/** The Euclidean length of each row. */
export function norms({ rows, columns, data }: Matrix): Float64Array {
  const lengths = floats(rows);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let m = 0; m < columns; m++) sum += square(data[i * columns + m]);
    lengths[i] = Math.sqrt(sum);
  }
  return lengths;
}

/** Each row at length 1. A row of zeros stays as it is. */
export function unitVectors(points: Matrix, lengths: Float64Array = norms(points)): Matrix {
  const { rows, columns, data } = points;
  const units = new Matrix(rows, columns);
  for (let i = 0; i < rows; i++) {
    const length = lengths[i] || 1;
    for (let m = 0; m < columns; m++) units.data[i * columns + m] = data[i * columns + m] / length;
  }
  return units;
}

export function dot(a: Matrix, i: number, b: Matrix, j: number): number {
  const { columns } = a;
  let sum = 0;
  for (let m = 0; m < columns; m++) sum += a.data[i * columns + m] * b.data[j * columns + m];
  return sum;
}

export interface Association {
  /** For each point, the direction at the smallest angle. The origin joins the first. */
  readonly niches: Int32Array;
  readonly cosines: Float64Array;
  readonly lengths: Float64Array;
}

/** Joins points to unit directions. The nearest unit vector is the one at the smallest angle. */
export function associate(points: Matrix, directions: Matrix): Association {
  const lengths = norms(points);
  const { indices: niches, distances: cosines } = nearest(unitVectors(points, lengths), directions);
  for (let i = 0; i < points.rows; i++) {
    cosines[i] = lengths[i] > 0 ? cosineOfChord(cosines[i]) : 1;
    if (lengths[i] === 0) niches[i] = 0;
  }
  return { niches, cosines, lengths };
}

/** The cosine of the angle between two unit vectors that lie this far apart. */
export function cosineOfChord(chord: number): number {
  return Math.max(-1, 1 - square(chord) / 2);
}
