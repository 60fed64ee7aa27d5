import { extentOf } from '../../statistics/summary';

/**
 * At most `count` points that cover the set evenly: each is the farthest from those before it, on axes of equal
 * length. Every nth point would draw stripes, since reference fronts are grids.
 */
export function spreadSample(points: number[][], count: number): number[][] {
  if (points.length <= count) return points;
  const columns = points[0].map((_, axis) => {
    const values = points.map((point) => point[axis]);
    const [low, high] = extentOf(values);
    return Float64Array.from(values, (value) => value / (high - low || 1));
  });
  const gaps = new Float64Array(points.length).fill(Infinity);
  const chosen = [0];
  while (chosen.length < count) {
    const last = chosen[chosen.length - 1];
    let farthest = 0;
    for (let i = 0; i < gaps.length; i++) {
      let squared = 0;
      for (const column of columns) squared += (column[i] - column[last]) * (column[i] - column[last]);
      gaps[i] = Math.min(gaps[i], squared);
      if (gaps[i] > gaps[farthest]) farthest = i;
    }
    chosen.push(farthest);
  }
  return chosen.map((index) => points[index]);
}
