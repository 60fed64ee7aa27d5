import { compareRows, floatAt, getFloat, getInteger, integerAt, largerLane, setFloat, setInteger } from './memory.as';
import { sortRows } from './sort.as';

const BANDS = 32;

/**
 * In lexicographic order a point comes after all that dominate it, so its front is one past the deepest of those.
 * `scratch` holds stride × (2 × columns + 3) numbers, and `sieve` BANDS × columns + 1 sets of `setBytes` bytes.
 */
export function rank(
  points: usize,
  rows: i32,
  columns: i32,
  stride: i32,
  scratch: usize,
  sieve: usize,
  setBytes: i32,
  fronts: usize,
  repeats: usize,
): void {
  const order = sortRows(points, rows, columns, scratch);
  // Zero until a point is ranked, so whole vectors can be read past the points before it.
  const depths = floatAt(scratch, 2 * stride);
  const sorted = floatAt(scratch, 3 * stride);
  const sets = floatAt(sorted, columns * stride);
  memory.fill(depths, 0, (stride as usize) << 3);
  memory.fill(sieve, 0, BANDS * columns * setBytes);
  // The sort has settled the first objective, so all comparisons start at the second.
  for (let m = 1; m < columns; m++) {
    const values = floatAt(sorted, m * stride);
    for (let place = 0; place < rows; place++)
      setFloat(values, place, getFloat(points, getInteger(order, place) * columns + m));
    band(values, rows, sieve + m * BANDS * setBytes, setBytes, integerAt(sets, m), columns);
  }
  const suspects = sieve + BANDS * columns * setBytes;
  let depth: f64 = 0;
  for (let place = 0; place < rows; place++) {
    const i = getInteger(order, place);
    const isRepeat = place > 0 && compareRows(points, columns, getInteger(order, place - 1), i) === 0;
    if (!isRepeat) {
      intersect(integerAt(sets, place * columns), columns, place, suspects);
      depth = 1 + deepestDominator(floatAt(points, i * columns), columns, sorted, stride, depths, suspects, place);
    }
    setFloat(depths, place, depth);
    setInteger(fronts, i, depth as i32);
    setInteger(repeats, i, i32(isRepeat));
  }
}

/**
 * Cuts one objective's range into bands, and gives each band the bit set of the points in it or below it. A point's
 * dominators are in its own band's set, whose address goes to every `step`-th entry of `addresses`.
 */
function band(values: usize, rows: i32, bands: usize, setBytes: i32, addresses: usize, step: i32): void {
  let lowest = f64x2.splat(Infinity);
  let highest = f64x2.splat(-Infinity);
  for (let place = 0; place + 1 < rows; place += 2) {
    lowest = f64x2.pmin(lowest, v128.load(floatAt(values, place)));
    highest = f64x2.pmax(highest, v128.load(floatAt(values, place)));
  }
  const low = -largerLane(f64x2.neg(lowest));
  const scale = BANDS / (largerLane(highest) - low);
  // With no finite range, all share one band.
  const hasBands = scale > 0 && scale < Infinity;
  for (let place = 0; place < rows; place++) {
    const index = hasBands ? max(0, min(BANDS - 1, ((getFloat(values, place) - low) * scale) as i32)) : 0;
    const set = bands + index * setBytes;
    store<u8>(set + (place >> 3), (load<u8>(set + (place >> 3)) as i32) | (1 << (place & 7)));
    setInteger(addresses, place * step, set as i32);
  }
  for (let at = bands + setBytes; at < bands + BANDS * setBytes; at += 16) {
    v128.store(at, v128.or(v128.load(at), v128.load(at - setBytes)));
  }
}

/** The points before `count` that are in all of a point's sets: the only ones that may dominate it. */
function intersect(addresses: usize, columns: i32, count: i32, suspects: usize): void {
  for (let offset: usize = 0; offset <= ((count >> 3) as usize); offset += 16) {
    let common = i32x4.splat(-1);
    for (let m = 1; m < columns; m++)
      common = v128.and(common, v128.load((getInteger(addresses, m) as usize) + offset));
    v128.store(suspects + offset, common);
  }
}

/** Compares the point in full with each block of eight that holds a suspect. */
function deepestDominator(
  point: usize,
  columns: i32,
  sorted: usize,
  stride: i32,
  depths: usize,
  suspects: usize,
  count: i32,
): f64 {
  let deepest = f64x2.splat(0);
  for (let start = 0; start < count; start += 64) {
    let bits = load<u64>(suspects + (start >> 3)) & (u64.MAX_VALUE >> max(0, start + 64 - count));
    while (bits !== 0) {
      const offset = ctz(bits) & ~7;
      bits &= ~((0xff as u64) << offset);
      const j = start + (offset as i32);
      const block = floatAt(depths, j);
      let a = v128.load(block);
      let b = v128.load(block, 16);
      let c = v128.load(block, 32);
      let d = v128.load(block, 48);
      for (let m = 1; m < columns; m++) {
        const value = v128.load64_splat(floatAt(point, m));
        const others = floatAt(sorted, m * stride + j);
        a = v128.and(a, f64x2.le(v128.load(others), value));
        b = v128.and(b, f64x2.le(v128.load(others, 16), value));
        c = v128.and(c, f64x2.le(v128.load(others, 32), value));
        d = v128.and(d, f64x2.le(v128.load(others, 48), value));
      }
      deepest = f64x2.pmax(deepest, f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)));
    }
  }
  return largerLane(deepest);
}
