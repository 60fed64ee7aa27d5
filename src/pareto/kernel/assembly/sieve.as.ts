// With many objectives, most shifted distances need never be computed. Whole-number coordinates give each distance to
// within a known margin, which rules out all but a few points as neighbours. Those few are measured in full, so no
// result ever holds a rounded value.
import { floatAt, getFloat, getInteger, integerAt, listBits, setInteger, transpose } from './memory.as';

/** The points of the table at address 0 when it holds rough distances, and 0 when it holds exact ones. */
export let sievedPoints: usize = 0;
let objectives: i32 = 0;
/** The same points with a row of `width` numbers for each objective. */
let transposed: usize = 0;
let width: i32 = 0;

export function useExactTable(): void {
  sievedPoints = 0;
}

/**
 * Fills the table with rough squared distances, as 32-bit integers. `scale` maps every gap to a number whose square
 * cannot overflow in the sum. `stride` is a multiple of 16, and both `scratch` and the room after `points` hold
 * stride × columns numbers.
 */
export function estimate(
  points: usize,
  rows: i32,
  columns: i32,
  stride: i32,
  lows: usize,
  scale: f64,
  scratch: usize,
): void {
  sievedPoints = points;
  objectives = columns;
  width = stride;
  transposed = floatAt(points, rows * columns);
  transpose(points, rows, columns, stride, transposed);
  // Two objectives of a point share 32 bits, as the dot product wants them.
  const step = (stride as usize) << 2;
  const end = scratch + step * ((columns + 1) >> 1);
  memory.fill(scratch, 0, end - scratch);
  for (let m = 0; m < columns; m++) {
    const column = scratch + step * (m >> 1) + 2 * (m & 1);
    const low = getFloat(lows, m);
    for (let i = 0; i < rows; i++)
      store<u16>(integerAt(column, i), ((getFloat(points, i * columns + m) - low) * scale) as i32);
  }
  for (let i = 0; i < rows; i++) {
    const row = integerAt(0, i * stride);
    for (let j = 0; j < rows; j += 16) {
      let a = i32x4.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (let pair = scratch; pair < end; pair += step) {
        const from = v128.load32_splat(integerAt(pair, i));
        const to = integerAt(pair, j);
        a = addSquares(a, i16x8.sub_sat_u(v128.load(to), from));
        b = addSquares(b, i16x8.sub_sat_u(v128.load(to, 16), from));
        c = addSquares(c, i16x8.sub_sat_u(v128.load(to, 32), from));
        d = addSquares(d, i16x8.sub_sat_u(v128.load(to, 48), from));
      }
      const block = integerAt(row, j);
      v128.store(block, a);
      v128.store(block, b, 16);
      v128.store(block, c, 32);
      v128.store(block, d, 48);
    }
    setInteger(row, i, i32.MAX_VALUE);
  }
}

function addSquares(sum: v128, gaps: v128): v128 {
  return i32x4.add(sum, i32x4.dot_i16x8_s(gaps, gaps));
}

/** Deals a rough row round into groups, as `groupMinima` does an exact one. */
export function roughMinima(row: usize, count: i32, groups: i32, minima: usize): void {
  for (let group = 0; group < groups; group += 8) {
    let a = i32x4.splat(i32.MAX_VALUE);
    let b = a;
    for (let j = group; j + 8 <= count; j += groups) {
      a = i32x4.min_s(a, v128.load(integerAt(row, j)));
      b = i32x4.min_s(b, v128.load(integerAt(row, j), 16));
    }
    const target = floatAt(minima, group);
    v128.store(target, f64x2.convert_low_i32x4_s(a));
    v128.store(target, f64x2.convert_low_i32x4_s(v128.shuffle<i64>(a, a, 1, 1)), 16);
    v128.store(target, f64x2.convert_low_i32x4_s(b), 32);
    v128.store(target, f64x2.convert_low_i32x4_s(v128.shuffle<i64>(b, b, 1, 1)), 48);
  }
}

/** The smallest entry of a rough row, among those where `hidden` is 0 rather than the largest integer. */
export function roughMinimum(row: usize, hidden: usize, count: i32): i32 {
  let least = i32x4.splat(i32.MAX_VALUE);
  for (let j = 0; j < count; j += 8) {
    const a = i32x4.max_s(v128.load(integerAt(row, j)), v128.load(integerAt(hidden, j)));
    const b = i32x4.max_s(v128.load(integerAt(row, j), 16), v128.load(integerAt(hidden, j), 16));
    least = i32x4.min_s(least, i32x4.min_s(a, b));
  }
  least = i32x4.min_s(least, v128.shuffle<i64>(least, least, 1, 0));
  return min(i32x4.extract_lane(least, 0), i32x4.extract_lane(least, 1));
}

/**
 * Lists every place in a rough row that may be as near as one whose rough entry is `bound`. Each gap is off by less
 * than 1, so each of the two distances by less than √M.
 */
export function collectSuspects(row: usize, count: i32, bound: f64, places: usize): i32 {
  const reach = Math.sqrt(bound) + 2.01 * Math.sqrt(objectives);
  const limit = i32x4.splat(min(reach * reach + 1, i32.MAX_VALUE as f64) as i32);
  let collected = 0;
  for (let start = 0; start < count; start += 64) {
    const length = min(64, count - start);
    let below: u64 = 0;
    for (let offset = 0; offset < length; offset += 16) {
      const block = integerAt(row, start + offset);
      const bytes = i8x16.narrow_i16x8_s(
        i16x8.narrow_i32x4_s(i32x4.gt_s(limit, v128.load(block)), i32x4.gt_s(limit, v128.load(block, 16))),
        i16x8.narrow_i32x4_s(i32x4.gt_s(limit, v128.load(block, 32)), i32x4.gt_s(limit, v128.load(block, 48))),
      );
      below |= (i8x16.bitmask(bytes) as u64) << offset;
    }
    collected += listBits(below, length, start, integerAt(places, collected));
  }
  return collected;
}

/** The exact squared distances from point i to the listed points, which count from point `start`. */
export function measureListed(i: i32, start: i32, places: usize, count: i32, values: usize): void {
  const rowBytes = (objectives as usize) << 3;
  const from = sievedPoints + i * rowBytes;
  const first = sievedPoints + start * rowBytes;
  const zero = f64x2.splat(0);
  v128.store(integerAt(places, count), zero);
  for (let n = 0; n < count; n += 4) {
    const a = first + getInteger(places, n) * rowBytes;
    const b = first + getInteger(places, n + 1) * rowBytes;
    const c = first + getInteger(places, n + 2) * rowBytes;
    const d = first + getInteger(places, n + 3) * rowBytes;
    let left = zero;
    let right = zero;
    for (let at: usize = 0; at < rowBytes; at += 8) {
      const value = v128.load64_splat(from + at);
      left = addShifted(left, v128.load64_lane(b + at, v128.load64_zero(a + at), 1), value);
      right = addShifted(right, v128.load64_lane(d + at, v128.load64_zero(c + at), 1), value);
    }
    v128.store(floatAt(values, n), left);
    v128.store(floatAt(values, n), right, 16);
  }
}

/** The exact squared distances from point i to the first `count` points. */
export function measureRow(i: i32, count: i32, row: usize): void {
  const zero = f64x2.splat(0);
  for (let j = 0; j < count; j += 4) {
    let left = zero;
    let right = zero;
    for (let m = 0; m < objectives; m++) {
      const value = v128.load64_splat(floatAt(sievedPoints, i * objectives + m));
      const others = floatAt(transposed, m * width + j);
      left = addShifted(left, v128.load(others), value);
      right = addShifted(right, v128.load(others, 16), value);
    }
    v128.store(floatAt(row, j), left);
    v128.store(floatAt(row, j), right, 16);
  }
}

function addShifted(sum: v128, to: v128, from: v128): v128 {
  const gap = f64x2.pmax(f64x2.sub(to, from), f64x2.splat(0));
  return f64x2.add(sum, f64x2.mul(gap, gap));
}
