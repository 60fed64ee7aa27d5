import { floatAt, getFloat, getInteger, integerAt, largerLane, listBits, setFloat, setInteger } from './memory.as';
import { collectSuspects, measureListed, roughMinima, sievedPoints } from './sieve.as';
import { countSmaller } from './sort.as';

/**
 * Selects without sorting. A cheap bound on the k-th distance leaves about 1.5 k candidates in a row, and the k-th of
 * those is found by counting. `values` and `places` are scratch space for the candidates.
 */
export function neighbours(
  start: i32,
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
    const corner = (start + i) * stride + start;
    let candidates: i32;
    if (sievedPoints) {
      roughMinima(integerAt(0, corner), count, groups, values);
      candidates = collectSuspects(integerAt(0, corner), count, kthSmallest(values, groups, k), places);
      measureListed(start + i, start, places, candidates, values);
      if (candidates > 2 * groups) candidates = thin(values, places, candidates, groups, k);
    } else {
      const row = floatAt(0, corner);
      groupMinima(row, count, groups, values);
      const bound = kthSmallest(values, groups, k);
      candidates = collectBelow(row, count, bound, values, places);
      // With too few below the bound, it is the k-th distance itself.
      for (let j = 0; candidates < k && j < count; j++) {
        if (getFloat(row, j) !== bound || j === i) continue;
        setFloat(values, candidates, bound);
        setInteger(places, candidates++, j);
      }
    }
    const radius = kthSmallest(values, candidates, k);
    listWithin(radius, values, places, candidates, k, integerAt(indices, i * k));
    setFloat(radii, i, Math.sqrt(radius));
  }
}

/** In a tight cluster the sieve lets many through. This drops those past a bound, as counting is quadratic. */
function thin(values: usize, places: usize, candidates: i32, groups: i32, k: i32): i32 {
  const minima = floatAt(values, candidates);
  groupMinima(values, candidates, groups, minima);
  const bound = kthSmallest(minima, groups, k);
  let kept = 0;
  let onBound = 0;
  for (let c = 0; c < candidates; c++) {
    const value = getFloat(values, c);
    setFloat(values, kept, value);
    setInteger(places, kept, getInteger(places, c));
    onBound += i32(value === bound);
    kept += i32(value < bound) | (i32(value === bound) & i32(onBound <= k));
  }
  return kept;
}

/** Every candidate is written and only a match moves on, which spares a branch that cannot be predicted. */
function listWithin(radius: f64, values: usize, places: usize, candidates: i32, k: i32, found: usize): void {
  let taken = 0;
  let onEdge = 0;
  for (let c = 0; c < candidates; c++) {
    const place = getInteger(places, c);
    setInteger(found, taken, place);
    setInteger(places, onEdge, place);
    taken += i32(getFloat(values, c) < radius);
    onEdge += i32(getFloat(values, c) === radius);
  }
  for (let c = 0; taken < k; c++) setInteger(found, taken++, getInteger(places, c));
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

/** The largest value with fewer than k below it. Writes to the 16 numbers after the values. */
function kthSmallest(values: usize, count: i32, k: i32): f64 {
  const end = floatAt(values, count);
  const counts = floatAt(end, 8);
  const limit = i64x2.splat(k);
  let kth = f64x2.splat(0);
  for (let pad = 0; pad < 8; pad++) setFloat(end, pad, 0);
  for (let block = values; block < end; block += 64) {
    countSmaller(block, values, end, counts);
    for (let pair: usize = 0; pair < 64; pair += 16) {
      kth = f64x2.pmax(kth, v128.and(v128.load(block + pair), i64x2.gt_s(limit, v128.load(counts + pair))));
    }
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
    collected += listBits(below, length, start, integerAt(places, collected));
  }
  for (let c = 0; c < collected; c++) setFloat(values, c, getFloat(row, getInteger(places, c)));
  return collected;
}

function eightBelow(block: usize, limit: v128): v128 {
  return i16x8.narrow_i32x4_s(
    i16x8.narrow_i32x4_s(f64x2.lt(v128.load(block), limit), f64x2.lt(v128.load(block, 16), limit)),
    i16x8.narrow_i32x4_s(f64x2.lt(v128.load(block, 32), limit), f64x2.lt(v128.load(block, 48), limit)),
  );
}
