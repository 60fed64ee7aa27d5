import { InputError } from '../core/errors';
import { range } from '../core/math';
import type { Matrix } from '../core/matrix';
import { nonDominated } from '../pareto/non-dominated';
import { exactLimit, readWithCorner } from './hv';
import { sortBySide } from './hypervolume/boxes';
import { exclusiveVolumes } from './hypervolume/exact';
import type { Points } from './points';

/** From three objectives on, each point is compared with every other. */
const MOST_POINTS = 10_000;

/**
 * For each point, the hypervolume that is lost without it, all objectives minimised. As in moocore's
 * `hv_contributions`, a dominated point gets 0 and does not affect the others, and each copy of a repeated point gets 0.
 * It costs n log n steps for two objectives, about n² for three, and grows exponentially with more.
 */
export function hypervolumeContributions(points: Points, referencePoint: ArrayLike<number>): number[] {
  const [all, corner] = readWithCorner(points, referencePoint);
  const { columns } = all;
  const inside = range(all.rows).filter((i) => corner.every((limit, m) => all.get(i, m) < limit));
  const front = nonDominated(all.select(inside), undefined, { isLimited: true }).map((i) => inside[i]);
  const limit = columns <= 2 ? Infinity : Math.min(MOST_POINTS, exactLimit(columns));
  if (front.length > limit) {
    throw new InputError(
      `hypervolume contributions in ${columns} objectives are limited to ${limit} non-dominated points, got ${front.length}`,
    );
  }
  const boxes = all.select(front);
  for (let at = 0; at < boxes.data.length; at++) boxes.data[at] = corner[at % columns] - boxes.data[at];
  const contributions = new Array<number>(all.rows).fill(0);
  (columns === 2 ? stepAreas(boxes) : exclusiveVolumes(boxes)).forEach(
    (volume, i) => (contributions[front[i]] = volume),
  );
  return contributions;
}

/** In a staircase, each rectangle alone covers the corner between its two neighbours. */
function stepAreas(boxes: Matrix): Float64Array {
  const { rows } = boxes;
  const order = sortBySide(boxes, rows, 0, new Int32Array(rows));
  const side = (place: number, m: number): number => (place >= 0 && place < rows ? boxes.get(order[place], m) : 0);
  const areas = new Float64Array(rows);
  order.forEach(
    (box, place) =>
      (areas[box] = (side(place, 0) - side(place + 1, 0)) * Math.max(0, side(place, 1) - side(place - 1, 1))),
  );
  return areas;
}
