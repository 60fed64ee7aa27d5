// The volume of a union of boxes in three dimensions, in n log n steps (Beume, Fonseca, López-Ibáñez, Paquete and
// Vahrenhold, 2009). A plane sweeps down the third side; the boxes that it has met cut it in a staircase.
import type { Matrix } from '../../core/matrix';
import { sortBySide } from './boxes';

/** Of the first `count` rows of `boxes`. */
export function sweptVolume(boxes: Matrix, count: number): number {
  const byWidth = sortBySide(boxes, count, 0, new Int32Array(count));
  const byDepth = sortBySide(boxes, count, 2, new Int32Array(count));
  // Steps are numbered from 1, the widest first. Step 0 has no height and the last no width: they close the staircase.
  const stepOf = new Int32Array(count);
  const width = new Float64Array(count + 2);
  const height = new Float64Array(count + 2);
  for (let step = 1; step <= count; step++) {
    const box = byWidth[step - 1];
    stepOf[box] = step;
    width[step] = boxes.get(box, 0);
    height[step] = boxes.get(box, 1);
  }
  height[count + 1] = Infinity;
  const next = new Int32Array(count + 1).fill(count + 1);
  const tallest = new TallestBefore(height);

  let area = 0;
  let volume = 0;
  for (let i = 0; i < count; i++) {
    const step = stepOf[byDepth[i]];
    const previous = tallest.before(step);
    if (height[previous] < height[step]) {
      // The new step buries the narrower ones that are no taller, and adds the area above each.
      let right = width[step];
      let floor = height[previous];
      let narrower = next[previous];
      for (; height[narrower] <= height[step]; narrower = next[narrower]) {
        area += (right - width[narrower]) * (height[step] - floor);
        right = width[narrower];
        floor = height[narrower];
      }
      area += (right - width[narrower]) * (height[step] - floor);
      next[previous] = step;
      next[step] = narrower;
      tallest.add(step);
    }
    volume += area * (boxes.get(byDepth[i], 2) - (i + 1 < count ? boxes.get(byDepth[i + 1], 2) : 0));
  }
  return volume;
}

/** A Fenwick tree that finds the tallest of the wider steps, and of equals the widest: that one is never buried. */
class TallestBefore {
  private readonly tree: Int32Array;

  constructor(private readonly height: Float64Array) {
    this.tree = new Int32Array(height.length);
  }

  add(step: number): void {
    for (let i = step; i < this.tree.length; i += i & -i) this.tree[i] = this.taller(this.tree[i], step);
  }

  before(step: number): number {
    let tallest = 0;
    for (let i = step - 1; i > 0; i -= i & -i) tallest = this.taller(tallest, this.tree[i]);
    return tallest;
  }

  private taller(a: number, b: number): number {
    const { height } = this;
    return height[a] === height[b] ? Math.min(a, b) : height[a] > height[b] ? a : b;
  }
}
