// What a player's axes show.
import { quantile } from './quantile';
import { viewOf, type View } from '../figures/parts/spec';

/** Views that hold still, and move closer only once all that is yet to come fits in a third of some axis. */
export function closingViews(steps: number[][][]): View[] {
  const needed: (View | undefined)[] = [];
  for (let i = steps.length - 1; i >= 0; i--) {
    const later = needed[i + 1];
    const points = [...steps[i], ...(later ? [0, 1].map((end) => later.map((ends) => ends[end])) : [])];
    needed[i] = points.length > 0 ? viewOf(points) : undefined;
  }
  let view = needed[0]!;
  return needed.map((next) => {
    if (next?.some(([low, high], axis) => 3 * (high - low) < view[axis][1] - view[axis][0])) view = next;
    return view;
  });
}

/** Without those beyond Tukey's outer fences: one particle flung far out would shrink the rest to a dot. */
export function withoutStrays(points: number[][]): number[][] {
  const fences = (points[0] ?? []).map((_, axis): View[number] => {
    const values = points.map((point) => point[axis]);
    const [lower, upper] = [quantile(values, 0.25), quantile(values, 0.75)];
    return [lower - 3 * (upper - lower), upper + 3 * (upper - lower)];
  });
  return points.filter((point) => isInView(point, fences));
}

export function isInView(point: readonly number[], view: View): boolean {
  return view.every(([low, high], axis) => point[axis] >= low && point[axis] <= high);
}
