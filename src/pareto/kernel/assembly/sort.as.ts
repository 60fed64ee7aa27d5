import { compareRows, floatAt, getFloat, getInteger, setFloat, setInteger } from './memory.as';

/** Up to this many rows, comparing all pairs without a branch beats merging. */
const MOST_TO_COUNT = 400;

/** Sorts the row numbers stably, and returns their address. `scratch` holds 2 × rows + 16 numbers. */
export function sortRows(points: usize, rows: i32, columns: i32, scratch: usize): usize {
  const second = floatAt(scratch, (rows >> 1) + 1);
  return rows <= MOST_TO_COUNT
    ? sortByCounting(points, rows, columns, scratch, second)
    : sortByMerging(points, rows, columns, scratch, second);
}

/** A row's place is the number of smaller first columns. Rows that tie there are then put in order by insertion. */
function sortByCounting(points: usize, rows: i32, columns: i32, order: usize, keys: usize): usize {
  const end = floatAt(keys, rows);
  const counts = end;
  for (let i = 0; i < rows; i++) {
    setFloat(keys, i, getFloat(points, i * columns));
    setInteger(order, i, -1);
  }
  for (let start = 0; start < rows; start += 8) {
    countSmaller(floatAt(keys, start), keys, end, counts);
    for (let i = start; i < min(start + 8, rows); i++) {
      const first = getInteger(counts, 2 * (i - start));
      let place = first;
      while (getInteger(order, place) >= 0) place++;
      for (; place > first && compareRows(points, columns, getInteger(order, place - 1), i) > 0; place--) {
        setInteger(order, place, getInteger(order, place - 1));
      }
      setInteger(order, place, i);
    }
  }
  return order;
}

/** For each of the eight numbers at `block`, how many from `start` up to `end` are smaller, as 64-bit integers. */
export function countSmaller(block: usize, start: usize, end: usize, counts: usize): void {
  const a = v128.load(block);
  const b = v128.load(block, 16);
  const c = v128.load(block, 32);
  const d = v128.load(block, 48);
  let belowA = i64x2.splat(0);
  let belowB = belowA;
  let belowC = belowA;
  let belowD = belowA;
  for (let other = start; other < end; other += 8) {
    const value = v128.load64_splat(other);
    belowA = i64x2.sub(belowA, f64x2.lt(value, a));
    belowB = i64x2.sub(belowB, f64x2.lt(value, b));
    belowC = i64x2.sub(belowC, f64x2.lt(value, c));
    belowD = i64x2.sub(belowD, f64x2.lt(value, d));
  }
  v128.store(counts, belowA);
  v128.store(counts, belowB, 16);
  v128.store(counts, belowC, 32);
  v128.store(counts, belowD, 48);
}

function sortByMerging(points: usize, rows: i32, columns: i32, source: usize, target: usize): usize {
  for (let i = 0; i < rows; i++) setInteger(source, i, i);
  for (let width = 1; width < rows; width <<= 1) {
    for (let start = 0; start < rows; start += 2 * width) {
      const middle = min(start + width, rows);
      const end = min(middle + width, rows);
      let left = start;
      let right = middle;
      let place = start;
      while (left < middle && right < end) {
        const a = getInteger(source, left);
        const b = getInteger(source, right);
        const takesRight = i32(compareRows(points, columns, a, b) > 0);
        setInteger(target, place++, a + (b - a) * takesRight);
        right += takesRight;
        left += 1 - takesRight;
      }
      while (left < middle) setInteger(target, place++, getInteger(source, left++));
      while (right < end) setInteger(target, place++, getInteger(source, right++));
    }
    const merged = target;
    target = source;
    source = merged;
  }
  return source;
}
