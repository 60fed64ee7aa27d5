import { clamp } from '../core/math';
import { Matrix } from '../core/matrix';

/** Scaled values stay within this, so that a tiny range cannot make a distance NaN. */
const FARTHEST = 1e150;

export interface Extent {
  readonly min: Float64Array;
  readonly max: Float64Array;
}

/** The smallest and largest value in each column, over the first `rows` rows. */
export function extent(points: Matrix, rows: number = points.rows): Extent {
  const { columns, data } = points;
  const min = new Float64Array(columns).fill(Infinity);
  const max = new Float64Array(columns).fill(-Infinity);
  for (let i = 0; i < rows; i++) {
    for (let m = 0; m < columns; m++) {
      const value = data[i * columns + m];
      if (value < min[m]) min[m] = value;
      if (value > max[m]) max[m] = value;
    }
  }
  return { min, max };
}

/** Maps each column's `min` to 0 and its `max` to 1. A column with no range is only shifted. */
export function rescale(points: Matrix, { min, max }: Extent): Matrix {
  const { rows, columns, data } = points;
  const scaled = new Matrix(rows, columns);
  for (let m = 0; m < columns; m++) {
    const width = max[m] - min[m] || 1;
    for (let at = m; at < data.length; at += columns) {
      scaled.data[at] = clamp((data[at] - min[m]) / width, -FARTHEST, FARTHEST);
    }
  }
  return scaled;
}

/** Whether some column has no range. */
export function isFlat({ min, max }: Extent): boolean {
  return min.some((value, m) => !(max[m] > value));
}

export function translate(points: Matrix, origin: Float64Array): Matrix {
  return rescale(points, { min: origin, max: origin });
}
