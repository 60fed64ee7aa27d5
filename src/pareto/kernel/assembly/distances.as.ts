import { floatAt, integerAt, setFloat, transpose } from './memory.as';
import { useExactTable } from './sieve.as';

/** Fills the table at address 0 with squared distances. `scratch` holds stride × columns numbers. */
export function measure(points: usize, rows: i32, columns: i32, stride: i32, shifted: bool, scratch: usize): void {
  useExactTable();
  transpose(points, rows, columns, stride, scratch);
  if (shifted) measureShifted(scratch, rows, columns, stride);
  else measureEuclidean(scratch, rows, columns, stride);
  for (let i = 0; i < rows; i++) setFloat(0, i * stride + i, Infinity);
}

// Both work in tiles of points (i, i + 1) against points j to j + 3, and fill the mirrored tile in the same pass.

function measureEuclidean(coordinates: usize, rows: i32, columns: i32, stride: i32): void {
  const step = (stride as usize) << 3;
  const end = coordinates + step * columns;
  for (let i = 0; i < rows; i += 2) {
    for (let j = i & ~3; j < rows; j += 4) {
      let a = f64x2.splat(0);
      let b = a;
      let c = a;
      let d = a;
      for (let objective = coordinates; objective < end; objective += step) {
        const first = v128.load64_splat(floatAt(objective, i));
        const second = v128.load64_splat(floatAt(objective, i), 8);
        const left = v128.load(floatAt(objective, j));
        const right = v128.load(floatAt(objective, j), 16);
        a = addSquare(a, f64x2.sub(left, first));
        b = addSquare(b, f64x2.sub(right, first));
        c = addSquare(c, f64x2.sub(left, second));
        d = addSquare(d, f64x2.sub(right, second));
      }
      storeTile(floatAt(0, i * stride + j), step, a, b, c, d);
      storeMirrored(floatAt(0, j * stride + i), step, a, b, c, d);
    }
  }
}

/** A gap counts in one direction or in the other, so each is squared once. */
function measureShifted(coordinates: usize, rows: i32, columns: i32, stride: i32): void {
  const step = (stride as usize) << 3;
  const end = coordinates + step * columns;
  for (let i = 0; i < rows; i += 2) {
    for (let j = i & ~3; j < rows; j += 4) {
      let a = f64x2.splat(0);
      let b = a;
      let c = a;
      let d = a;
      let backA = a;
      let backB = a;
      let backC = a;
      let backD = a;
      for (let objective = coordinates; objective < end; objective += step) {
        let from = v128.load64_splat(floatAt(objective, i));
        const left = v128.load(floatAt(objective, j));
        const right = v128.load(floatAt(objective, j), 16);
        let squared = squareGap(from, left);
        let forward = v128.and(squared, f64x2.lt(from, left));
        a = f64x2.add(a, forward);
        backA = f64x2.add(backA, v128.xor(squared, forward));
        squared = squareGap(from, right);
        forward = v128.and(squared, f64x2.lt(from, right));
        b = f64x2.add(b, forward);
        backB = f64x2.add(backB, v128.xor(squared, forward));
        from = v128.load64_splat(floatAt(objective, i), 8);
        squared = squareGap(from, left);
        forward = v128.and(squared, f64x2.lt(from, left));
        c = f64x2.add(c, forward);
        backC = f64x2.add(backC, v128.xor(squared, forward));
        squared = squareGap(from, right);
        forward = v128.and(squared, f64x2.lt(from, right));
        d = f64x2.add(d, forward);
        backD = f64x2.add(backD, v128.xor(squared, forward));
      }
      storeTile(floatAt(0, i * stride + j), step, a, b, c, d);
      storeMirrored(floatAt(0, j * stride + i), step, backA, backB, backC, backD);
    }
  }
}

function squareGap(from: v128, to: v128): v128 {
  const gap = f64x2.sub(to, from);
  return f64x2.mul(gap, gap);
}

function addSquare(sum: v128, gap: v128): v128 {
  return f64x2.add(sum, f64x2.mul(gap, gap));
}

function storeTile(corner: usize, step: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(corner, a);
  v128.store(corner, b, 16);
  v128.store(corner + step, c);
  v128.store(corner + step, d, 16);
}

function storeMirrored(corner: usize, step: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(corner, v128.shuffle<f64>(a, c, 0, 2));
  v128.store(corner + step, v128.shuffle<f64>(a, c, 1, 3));
  v128.store(corner + 2 * step, v128.shuffle<f64>(b, d, 0, 2));
  v128.store(corner + 3 * step, v128.shuffle<f64>(b, d, 1, 3));
}

/** Takes four points of `from` at a time, which `block` has room for. */
export function nearest(
  from: usize,
  fromRows: i32,
  to: usize,
  toRows: i32,
  columns: i32,
  shifted: bool,
  block: usize,
  indices: usize,
  distances: usize,
): void {
  const floor = f64x2.splat(shifted ? 0 : -Infinity);
  for (let i = 0; i < fromRows; i += 4) {
    transpose(floatAt(from, i * columns), min(4, fromRows - i), columns, 4, block);
    let bestA = f64x2.splat(Infinity);
    let bestB = bestA;
    let found = i32x4.splat(0);
    let target = to;
    for (let j = 0; j < toRows; j++) {
      let a = f64x2.splat(0);
      let b = a;
      for (let m = 0; m < columns; m++, target += 8) {
        const value = v128.load64_splat(target);
        a = addSquare(a, f64x2.pmax(f64x2.sub(value, v128.load(floatAt(block, 4 * m))), floor));
        b = addSquare(b, f64x2.pmax(f64x2.sub(value, v128.load(floatAt(block, 4 * m), 16)), floor));
      }
      // j only grows, so the larger index is the later improvement.
      const isNearer = i16x8.narrow_i32x4_s(f64x2.lt(a, bestA), f64x2.lt(b, bestB));
      found = i32x4.max_s(found, v128.and(isNearer, i32x4.splat(j)));
      bestA = f64x2.pmin(bestA, a);
      bestB = f64x2.pmin(bestB, b);
    }
    v128.store(integerAt(indices, i), found);
    v128.store(floatAt(distances, i), f64x2.sqrt(bestA));
    v128.store(floatAt(distances, i), f64x2.sqrt(bestB), 16);
  }
}
