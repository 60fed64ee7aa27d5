import { floatAt, getFloat, getInteger, largerLane, setFloat, setInteger } from './memory.as';

/**
 * Selects without sorting. A cheap bound on the k-th distance leaves about 1.5 k candidates in a row, and the k-th of
 * those is found by counting. `corner` is the first entry of the square part of the table to search.
 */
export function neighbours(
  corner: usize,
  count: i32,
  stride: i32,
  k: i32,
  values: usize,
  places: usize,
  radii: usize,
  indices: usize,
): void {
  const groups = (k + (k >> 1) + 7) & ~7;
  for (let i = 0; i < count; i++) {
    const row = floatAt(corner, i * stride);
    const found = indices + (((i * k) as usize) << 2);
    groupMinima(row, count, groups, values);
    let radius = kthSmallest(values, groups, k);
    const candidates = collectBelow(row, count, radius, values, places);
    let taken = 0;
    if (candidates >= k) radius = kthSmallest(values, candidates, k);
    for (let c = 0; c < candidates; c++) {
      setInteger(found, taken, getInteger(places, c));
      taken += i32(getFloat(values, c) < radius);
    }
    if (candidates >= k) {
      for (let c = 0; taken < k && c < candidates; c++) {
        setInteger(found, taken, getInteger(places, c));
        taken += i32(getFloat(values, c) === radius);
      }
    } else {
      for (let j = 0; taken < k && j < count; j++) {
        if (getFloat(row, j) === radius && j !== i) setInteger(found, taken++, j);
      }
    }
    setFloat(radii, i, Math.sqrt(radius));
  }
}

/** Deals the row round into groups. The k-th smallest of their minima is at least the row's k-th smallest. */
function groupMinima(row: usize, count: i32, groups: i32, minima: usize): void {
  for (let group = 0; group < groups; group += 8) {
    let a = f64x2.splat(Infinity);
    let b = a;
    let c = a;
    let d = a;
    for (let j = group; j + 8 <= count; j += groups) {
      const block = floatAt(row, j);
      a = f64x2.pmin(a, v128.load(block));
      b = f64x2.pmin(b, v128.load(block, 16));
      c = f64x2.pmin(c, v128.load(block, 32));
      d = f64x2.pmin(d, v128.load(block, 48));
    }
    const target = floatAt(minima, group);
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
  }
}

/** The largest value with fewer than k below it. Pads `values` to whole blocks. */
function kthSmallest(values: usize, count: i32, k: i32): f64 {
  const end = floatAt(values, count);
  const limit = i64x2.splat(k);
  let kth = f64x2.splat(0);
  for (let pad = 0; pad < 8; pad++) setFloat(end, pad, 0);
  for (let block = values; block < end; block += 64) {
    const a = v128.load(block);
    const b = v128.load(block, 16);
    const c = v128.load(block, 32);
    const d = v128.load(block, 48);
    let belowA = i64x2.splat(0);
    let belowB = belowA;
    let belowC = belowA;
    let belowD = belowA;
    for (let other = values; other < end; other += 8) {
      const value = v128.load64_splat(other);
      belowA = i64x2.sub(belowA, f64x2.lt(value, a));
      belowB = i64x2.sub(belowB, f64x2.lt(value, b));
      belowC = i64x2.sub(belowC, f64x2.lt(value, c));
      belowD = i64x2.sub(belowD, f64x2.lt(value, d));
    }
    kth = f64x2.pmax(kth, f64x2.pmax(v128.and(a, i64x2.gt_s(limit, belowA)), v128.and(b, i64x2.gt_s(limit, belowB))));
    kth = f64x2.pmax(kth, f64x2.pmax(v128.and(c, i64x2.gt_s(limit, belowC)), v128.and(d, i64x2.gt_s(limit, belowD))));
  }
  return largerLane(kth);
}

/** Lists the row's entries below the bound, with their places, and returns how many there are. */
function collectBelow(row: usize, count: i32, bound: f64, values: usize, places: usize): i32 {
  const limit = f64x2.splat(bound);
  let collected = 0;
  for (let start = 0; start < count; start += 64) {
    const length = min(64, count - start);
    let below: u64 = 0;
    for (let offset = 0; offset < length; offset += 16) {
      const block = floatAt(row, start + offset);
      const bytes = i8x16.narrow_i16x8_s(eightBelow(block, limit), eightBelow(block + 64, limit));
      below |= (i8x16.bitmask(bytes) as u64) << offset;
    }
    for (below &= u64.MAX_VALUE >> (64 - length); below !== 0; below &= below - 1) {
      const j = start + (ctz(below) as i32);
      setFloat(values, collected, getFloat(row, j));
      setInteger(places, collected++, j);
    }
  }
  return collected;
}

function eightBelow(block: usize, limit: v128): v128 {
  return i16x8.narrow_i32x4_s(
    i16x8.narrow_i32x4_s(f64x2.lt(v128.load(block), limit), f64x2.lt(v128.load(block, 16), limit)),
    i16x8.narrow_i32x4_s(f64x2.lt(v128.load(block, 32), limit), f64x2.lt(v128.load(block, 48), limit)),
  );
}
