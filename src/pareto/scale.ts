import { type Extent, Matrix } from '../core/matrix';

/** Scaled values stay within this, so that a tiny range cannot make a distance NaN. */
const FARTHEST = 1e150;

/** Maps each column's `min` to 0 and its `max` to 1. A column with no range is only shifted. */
export function rescale(points: Matrix, { min, max }: Extent): Matrix {
  const { rows, columns, data } = points;
  const scaled = new Matrix(rows, columns);
  const target = scaled.data;
  for (let m = 0; m < columns; m++) {
    const low = min[m];
    const width = max[m] - low || 1;
    for (let at = m; at < data.length; at += columns) {
      const value = (data[at] - low) / width;
      target[at] = Math.abs(value) > FARTHEST ? Math.sign(value) * FARTHEST : value;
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
