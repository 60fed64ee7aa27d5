import { compareRows, floatAt, getFloat, getInteger, largerLane, setFloat, setInteger } from './memory.as';

/** `scratch` holds stride × (columns + 2) numbers. */
export function rank(points: usize, rows: i32, columns: i32, stride: i32, scratch: usize, fronts: usize, repeats: usize): void {
  const order = sortRows(points, rows, columns, scratch, floatAt(scratch, stride >> 1));
  // Zero until a point is ranked, so whole vectors can be read past the points before it.
  const depths = floatAt(scratch, stride);
  const sorted = floatAt(scratch, 2 * stride);
  memory.fill(depths, 0, (stride as usize) << 3);
  for (let place = 0; place < rows; place++) {
    const row = floatAt(points, getInteger(order, place) * columns);
    for (let m = 1; m < columns; m++) setFloat(sorted, m * stride + place, getFloat(row, m));
  }
  let depth: f64 = 0;
  for (let place = 0; place < rows; place++) {
    const i = getInteger(order, place);
    const isRepeat = place > 0 && compareRows(points, columns, getInteger(order, place - 1), i) === 0;
    if (!isRepeat) depth = 1 + deepestDominator(floatAt(points, i * columns), columns, sorted, stride, depths, place);
    setFloat(depths, place, depth);
    setInteger(fronts, i, depth as i32);
    setInteger(repeats, i, i32(isRepeat));
  }
}

/** The sort has settled the first objective, so the comparison starts at the second. */
function deepestDominator(point: usize, columns: i32, sorted: usize, stride: i32, depths: usize, count: i32): f64 {
  let deepest = f64x2.splat(0);
  for (let j = 0; j < count; j += 8) {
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
      // By the seventh objective most blocks are ruled out, so this branch is well predicted.
      if (m === 6 && !v128.any_true(v128.or(v128.or(a, b), v128.or(c, d)))) break;
    }
    deepest = f64x2.pmax(deepest, f64x2.pmax(f64x2.pmax(a, b), f64x2.pmax(c, d)));
  }
  return largerLane(deepest);
}

/** A stable merge sort of the row numbers. Returns whichever of the two buffers ends up holding them. */
export function sortRows(points: usize, rows: i32, columns: i32, source: usize, target: usize): usize {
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
