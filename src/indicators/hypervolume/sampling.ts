// The volume of a union of boxes, estimated from the share of random points that hit it.
import { range } from '../../core/math';
import type { Matrix } from '../../core/matrix';
import { Random } from '../../core/random';
import { boxVolume } from './boxes';

/** A hypervolume found by sampling. */
export interface HypervolumeEstimate {
  readonly value: number;
  /** The exact value lies within twice this of `value` about 95 times in 100. */
  readonly standardError: number;
  readonly samples: number;
}

/**
 * Points are drawn in the bounding box, as PlatEMO draws them, unless the boxes laid side by side take less room. Then
 * a point is drawn in one of them, and hits if no earlier box holds it (Karp and Luby, 1983). Both ways are unbiased,
 * and the smaller room has the smaller error. At least one draw in n can be expected to hit, however thin the boxes.
 */
export function sampledVolume(boxes: Matrix, samples: number, seed: number): HypervolumeEstimate {
  const { rows, columns } = boxes;
  if (rows === 0) return { value: 0, standardError: 0, samples };
  const bounds = new Float64Array(columns);
  boxes.data.forEach((side, i) => (bounds[i % columns] = Math.max(bounds[i % columns], side)));
  let sum = 0;
  const runningSums = Float64Array.from(range(rows), (box) => (sum += boxVolume(boxes.data, box * columns, columns)));
  const room = Math.min(sum, boxVolume(bounds, 0, columns));
  const isSideBySide = room === sum;

  const random = new Random(`hypervolume/${seed}`);
  const index = new BoxIndex(boxes, bounds);
  const point = new Float64Array(columns);
  let hits = 0;
  for (let sample = 0; sample < samples; sample++) {
    if (isSideBySide) {
      const box = firstAbove(runningSums, random.next() * sum);
      for (let m = 0; m < columns; m++) point[m] = random.next() * boxes.get(box, m);
      if (index.firstHolding(point) === box) hits++;
    } else {
      for (let m = 0; m < columns; m++) point[m] = random.next() * bounds[m];
      if (index.firstHolding(point) >= 0) hits++;
    }
  }
  const share = hits / samples;
  return { value: room * share, standardError: room * Math.sqrt((share * (1 - share)) / samples), samples };
}

function firstAbove(rising: Float64Array, value: number): number {
  let [low, high] = [0, rising.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

const BANDS = 64;

/** Cuts each axis into bands and keeps a bit for each box that reaches a band, which rules out 32 boxes at a time. */
class BoxIndex {
  private readonly words: number;
  private readonly reaches: Int32Array;
  private readonly starts: Int32Array;

  constructor(
    private readonly boxes: Matrix,
    private readonly bounds: Float64Array,
  ) {
    this.words = Math.ceil(boxes.rows / 32);
    this.reaches = new Int32Array(boxes.columns * (BANDS + 1) * this.words);
    this.starts = new Int32Array(boxes.columns);
    for (let box = 0; box < boxes.rows; box++) {
      for (let m = 0; m < boxes.columns; m++) {
        const last = this.bandStart(m, boxes.get(box, m));
        for (let start = this.bandStart(m, 0); start <= last; start += this.words) {
          this.reaches[start + (box >> 5)] |= 1 << (box & 31);
        }
      }
    }
  }

  /** The first box that holds `point`, or −1. */
  firstHolding(point: Float64Array): number {
    const { boxes, reaches, starts, words } = this;
    const { columns } = boxes;
    for (let m = 0; m < columns; m++) starts[m] = this.bandStart(m, point[m]);
    for (let word = 0; word < words; word++) {
      let candidates = -1;
      for (let m = 0; m < columns; m++) candidates &= reaches[starts[m] + word];
      for (; candidates !== 0; candidates &= candidates - 1) {
        const box = 32 * word + 31 - Math.clz32(candidates & -candidates);
        let m = 0;
        while (m < columns && point[m] <= boxes.get(box, m)) m++;
        if (m === columns) return box;
      }
    }
    return -1;
  }

  private bandStart(axis: number, length: number): number {
    return (axis * (BANDS + 1) + (((length / this.bounds[axis]) * BANDS) | 0)) * this.words;
  }
}
