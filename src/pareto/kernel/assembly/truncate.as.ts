import { compareRows, floatAt, getFloat, setFloat, smallerLane } from './memory.as';

/**
 * `absent` is 0 for a member and Infinity for the rest, so the larger of it and a distance hides those that have gone.
 * `gaps` keeps each member's nearest distance, and only those who lose their nearest neighbour are measured again.
 */
export function truncate(
  count: i32,
  stride: i32,
  removals: i32,
  looksDeeper: bool,
  absent: usize,
  gaps: usize,
  points: usize,
  columns: i32,
): void {
  if (removals <= 0) return;
  for (let i = 0; i < stride; i++) {
    setFloat(gaps, i, getFloat(absent, i) === 0 ? smallestPresent(floatAt(0, i * stride), absent, count) : Infinity);
  }
  for (; removals > 0; removals--) {
    const smallest = smallestPresent(gaps, absent, count);
    let crowded = nextWithGap(gaps, absent, count, smallest, 0);
    let rival = looksDeeper ? nextWithGap(gaps, absent, count, smallest, crowded + 1) : count;
    for (; rival < count; rival = nextWithGap(gaps, absent, count, smallest, rival + 1)) {
      // Copies tie at every depth, which would be slow to find out.
      if (compareRows(points, columns, rival, crowded) === 0) continue;
      if (isMoreCrowded(floatAt(0, rival * stride), floatAt(0, crowded * stride), absent, count, smallest)) crowded = rival;
    }
    setFloat(absent, crowded, Infinity);
    setFloat(gaps, crowded, Infinity);
    for (let i = 0; i < count; i++) {
      const row = floatAt(0, i * stride);
      if (getFloat(row, crowded) === getFloat(gaps, i) && getFloat(absent, i) === 0) {
        setFloat(gaps, i, smallestPresent(row, absent, count));
      }
    }
  }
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
  for (let i = start; i < count; i += 4) {
    const block = floatAt(gaps, i);
    if (!v128.any_true(v128.or(f64x2.eq(v128.load(block), wanted), f64x2.eq(v128.load(block, 16), wanted)))) continue;
    for (let j = i; j < min(i + 4, count); j++) {
      if (getFloat(gaps, j) === gap && getFloat(absent, j) === 0) return j;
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
      const reachedA = f64x2.le(a, limit);
      const reachedB = f64x2.le(b, limit);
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
