import { compareRows, floatAt, getFloat, getInteger, integerAt, setFloat, setInteger, smallerLane } from './memory.as';
import { collectSuspects, measureListed, measureRow, roughMinimum, sievedPoints } from './sieve.as';

// The truncation under way.
let size: i32 = 0;
let rowStride: i32 = 0;
/** 0 for a member and Infinity for the rest, so that the larger of it and a distance hides those that have gone. */
let gone: usize = 0;
/** The same for rough distances. */
let hidden: usize = 0;
/** Each member's nearest distance and neighbour. Only those who lose their neighbour are measured again. */
let gaps: usize = 0;
let nearest: usize = 0;
let places: usize = 0;
let values: usize = 0;
/** Beside a rough table, the exact rows that ties have called for. A row's own entry is Infinity once it is there. */
let exactRows: usize = 0;

/**
 * Marks `removals` more members as `absent`.
 * `scratch` holds 4 × (stride + 8) numbers, and stride² more beside a rough table.
 */
export function truncate(
  count: i32,
  stride: i32,
  removals: i32,
  looksDeeper: bool,
  absent: usize,
  scratch: usize,
  points: usize,
  columns: i32,
): void {
  if (removals <= 0) return;
  const room = stride + 8;
  size = count;
  rowStride = stride;
  gone = absent;
  gaps = scratch;
  nearest = floatAt(scratch, room);
  hidden = integerAt(nearest, room);
  places = floatAt(scratch, 2 * room);
  values = floatAt(scratch, 3 * room);
  exactRows = sievedPoints ? floatAt(scratch, 4 * room) : 0;
  if (sievedPoints) for (let i = 0; i < count; i++) setFloat(exactRows, i * stride + i, 0);
  for (let i = 0; i < stride; i++) {
    if (getFloat(absent, i) === 0) setInteger(hidden, i, 0);
    else remove(i);
  }
  for (let i = 0; i < count; i++) if (getFloat(absent, i) === 0) findNearest(i);

  for (; removals > 0; removals--) {
    const smallest = smallestPresent(gaps, absent, count);
    let crowded = nextWithGap(gaps, absent, count, smallest, 0);
    let rival = looksDeeper ? nextWithGap(gaps, absent, count, smallest, crowded + 1) : count;
    for (; rival < count; rival = nextWithGap(gaps, absent, count, smallest, rival + 1)) {
      // Copies tie at every depth, which would be slow to find out.
      if (compareRows(points, columns, rival, crowded) === 0) continue;
      if (isMoreCrowded(exactRow(rival), exactRow(crowded), absent, count, smallest)) crowded = rival;
    }
    remove(crowded);
    const removed = i32x4.splat(crowded);
    for (let start = 0; start < count; start += 8) {
      const block = integerAt(nearest, start);
      const bereft = i16x8.narrow_i32x4_s(i32x4.eq(v128.load(block), removed), i32x4.eq(v128.load(block, 16), removed));
      for (let bits = i16x8.bitmask(bereft); bits !== 0; bits &= bits - 1) findNearest(start + ctz(bits));
    }
  }
}

function remove(i: i32): void {
  setFloat(gone, i, Infinity);
  setInteger(hidden, i, i32.MAX_VALUE);
  setFloat(gaps, i, Infinity);
  setInteger(nearest, i, -1);
}

function findNearest(i: i32): void {
  let gap = Infinity;
  let neighbour = -1;
  if (sievedPoints) {
    const row = integerAt(0, i * rowStride);
    const suspects = collectSuspects(row, size, roughMinimum(row, hidden, size), places);
    let count = 0;
    for (let n = 0; n < suspects; n++) {
      const j = getInteger(places, n);
      setInteger(places, count, j);
      count += i32(getInteger(hidden, j) === 0);
    }
    measureListed(i, 0, places, count, values);
    for (let n = 0; n < count; n++) {
      if (getFloat(values, n) >= gap) continue;
      gap = getFloat(values, n);
      neighbour = getInteger(places, n);
    }
  } else {
    const row = floatAt(0, i * rowStride);
    gap = smallestPresent(row, gone, size);
    neighbour = nextWithGap(row, gone, size, gap, 0);
  }
  setFloat(gaps, i, gap);
  setInteger(nearest, i, neighbour);
}

function exactRow(i: i32): usize {
  const row = floatAt(exactRows, i * rowStride);
  if (getFloat(row, i) === Infinity) return row;
  measureRow(i, size, row);
  setFloat(row, i, Infinity);
  return row;
}

/** `absent` comes first: `pmax` then keeps its Infinity even where the row's padding is not a number. */
function present(row: usize, absent: usize, j: i32): v128 {
  return f64x2.pmax(v128.load(floatAt(absent, j)), v128.load(floatAt(row, j)));
}

function smallestPresent(row: usize, absent: usize, count: i32): f64 {
  let a = f64x2.splat(Infinity);
  let b = a;
  for (let j = 0; j < count; j += 8) {
    a = f64x2.pmin(a, f64x2.pmin(present(row, absent, j), present(row + 16, absent + 16, j)));
    b = f64x2.pmin(b, f64x2.pmin(present(row + 32, absent + 32, j), present(row + 48, absent + 48, j)));
  }
  return smallerLane(f64x2.pmin(a, b));
}

function nextWithGap(gaps: usize, absent: usize, count: i32, gap: f64, start: i32): i32 {
  const wanted = f64x2.splat(gap);
  for (let i = start; i < count; i += 8) {
    const block = floatAt(gaps, i);
    const matches = i16x8.narrow_i32x4_s(
      i16x8.narrow_i32x4_s(f64x2.eq(v128.load(block), wanted), f64x2.eq(v128.load(block, 16), wanted)),
      i16x8.narrow_i32x4_s(f64x2.eq(v128.load(block, 32), wanted), f64x2.eq(v128.load(block, 48), wanted)),
    );
    for (let bits = i16x8.bitmask(matches); bits !== 0; bits &= bits - 1) {
      const j = i + ctz(bits);
      if (j < count && getFloat(absent, j) === 0) return j;
    }
  }
  return count;
}

/** Whether row a, sorted, comes before row b, sorted. Both start at `level`; this walks up one value at a time. */
function isMoreCrowded(rowA: usize, rowB: usize, absent: usize, count: i32, level: f64): bool {
  const infinity = f64x2.splat(Infinity);
  while (level < Infinity) {
    const limit = f64x2.splat(level);
    let surplus = i64x2.splat(0);
    let nextA = infinity;
    let nextB = infinity;
    for (let j = 0; j < count; j += 2) {
      const a = present(rowA, absent, j);
      const b = present(rowB, absent, j);
      // What both rows hold in one place cannot decide, and rows that are nearly alike would tie level after level.
      const shared = f64x2.eq(a, b);
      const reachedA = v128.or(shared, f64x2.le(a, limit));
      const reachedB = v128.or(shared, f64x2.le(b, limit));
      surplus = i64x2.add(surplus, i64x2.sub(reachedB, reachedA));
      // A lane of all ones is not a number, which `pmin` passes over.
      nextA = f64x2.pmin(nextA, v128.or(a, reachedA));
      nextB = f64x2.pmin(nextB, v128.or(b, reachedB));
    }
    const moreInA = i64x2.extract_lane(surplus, 0) + i64x2.extract_lane(surplus, 1);
    if (moreInA !== 0) return moreInA > 0;
    level = smallerLane(nextA);
    if (level !== smallerLane(nextB)) return level < smallerLane(nextB);
  }
  return false;
}
