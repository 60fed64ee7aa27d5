// A reference front with a convention: all that turns a set of points into scores. Every objective is minimised here.
import { range } from '../core/math';
import { Matrix } from '../core/matrix';
import { meanDistance } from './distance';
import { DEFAULT_SAMPLING, exactLimit } from './hv';
import { boxesOf } from './hypervolume/boxes';
import { exactVolume } from './hypervolume/exact';
import { sampledVolume } from './hypervolume/sampling';
import type { Score } from './score';

export type Convention = 'paper' | 'range';

export interface Reference {
  igd(points: Matrix): number;
  igdPlus(points: Matrix): number;
  hv(points: Matrix): Omit<Score, 'igd'>;
}

/** The reference point lies this many times as far from the box's best corner as the front's worst values. */
const MARGIN = 1.1;

/** PlatEMO 2.9's, on which the paper's tables were made: raw distances, and a box that starts at the origin. */
export function paperReference(front: Matrix): Reference {
  return {
    igd: (points) => meanDistance(front, points),
    igdPlus: (points) => meanDistance(front, points, 'shifted'),
    hv(points) {
      const lows = extentsOf(points).map(({ low }) => Math.min(0, low));
      const widths = extentsOf(front).map(({ high }, m) => MARGIN * (high - lows[m]));
      // On a negative front the box can be empty: every point is then at or past the front's worst value.
      return widths.every((width) => width > 0) ? shareOfUnitBox(scaled(points, lows, widths)) : { hv: 0 };
    },
  };
}

/**
 * Each objective runs from 0 at the front's best value to 1 at its worst. One in which the front has a single value
 * takes its unit from the range of `others`, or else keeps its own.
 */
export function rangeReference(front: Matrix, others = front): Reference {
  const [own, wider] = [front, others].map(extentsOf);
  const lows = own.map(({ low }) => low);
  const widths = own.map(({ low, high }, m) => high - low || wider[m].high - wider[m].low || 1);
  const boxWidths = widths.map((width) => MARGIN * width);
  const reference = scaled(front, lows, widths);
  return {
    igd: (points) => meanDistance(reference, scaled(points, lows, widths)),
    igdPlus: (points) => meanDistance(reference, scaled(points, lows, widths), 'shifted'),
    hv: (points) => shareOfUnitBox(scaled(points, lows, boxWidths)),
  };
}

function extentsOf(points: Matrix): { low: number; high: number }[] {
  return range(points.columns).map((m) => {
    let [low, high] = [Infinity, -Infinity];
    for (let i = 0; i < points.rows; i++) {
      low = Math.min(low, points.get(i, m));
      high = Math.max(high, points.get(i, m));
    }
    return { low, high };
  });
}

function scaled({ rows, columns, data }: Matrix, lows: readonly number[], widths: readonly number[]): Matrix {
  const values = data.map((value, i) => (value - lows[i % columns]) / widths[i % columns]);
  return new Matrix(rows, columns, values);
}

function shareOfUnitBox(points: Matrix): Omit<Score, 'igd'> {
  if (points.rows === 0) return { hv: 0 };
  return volumeOf(boxesOf(points, range(points.columns).fill(1)));
}

/** Exact where that is quick, and otherwise a seeded estimate. */
export function volumeOf(boxes: Matrix): Omit<Score, 'igd'> {
  if (boxes.rows <= exactLimit(boxes.columns)) return { hv: exactVolume(boxes) };
  const { value, ...hvEstimate } = sampledVolume(boxes, DEFAULT_SAMPLING.samples, DEFAULT_SAMPLING.seed);
  return { hv: value, hvEstimate };
}
