export function floatAt(array: usize, index: i32): usize {
  return array + ((index as usize) << 3);
}

export function getFloat(array: usize, index: i32): f64 {
  return load<f64>(floatAt(array, index));
}

export function setFloat(array: usize, index: i32, value: f64): void {
  store<f64>(floatAt(array, index), value);
}

export function integerAt(array: usize, index: i32): usize {
  return array + ((index as usize) << 2);
}

export function getInteger(array: usize, index: i32): i32 {
  return load<i32>(integerAt(array, index));
}

export function setInteger(array: usize, index: i32, value: i32): void {
  store<i32>(integerAt(array, index), value);
}

export function smallerLane(pair: v128): f64 {
  return f64x2.extract_lane(f64x2.pmin(pair, v128.shuffle<f64>(pair, pair, 1, 0)), 0);
}

export function largerLane(pair: v128): f64 {
  return f64x2.extract_lane(f64x2.pmax(pair, v128.shuffle<f64>(pair, pair, 1, 0)), 0);
}

/** -1, 0 or 1 as row a is lexicographically before, equal to or after row b. */
export function compareRows(points: usize, columns: i32, a: i32, b: i32): i32 {
  for (let m = 0; m < columns; m++) {
    const left = getFloat(points, a * columns + m);
    const right = getFloat(points, b * columns + m);
    if (left !== right) return i32(left > right) - i32(left < right);
  }
  return 0;
}

/** Rewrites points with a row for each objective, padded with zeros to `stride`. */
export function transpose(points: usize, rows: i32, columns: i32, stride: i32, target: usize): void {
  for (let m = 0; m < columns; m++) {
    for (let i = 0; i < rows; i++) setFloat(target, m * stride + i, getFloat(points, i * columns + m));
    for (let i = rows; i < stride; i++) setFloat(target, m * stride + i, 0);
  }
}

/** Lists the set bits among the lowest `length`, counting from `start`, and returns how many. Writes past them. */
export function listBits(bits: u64, length: i32, start: i32, list: usize): i32 {
  bits &= u64.MAX_VALUE >> (64 - length);
  // Four at a time whether or not they are there, since their count cannot be predicted.
  const count = popcnt(bits) as i32;
  do {
    store<i32>(list, start + (ctz(bits) as i32));
    store<i32>(list, start + (ctz((bits &= bits - 1)) as i32), 4);
    store<i32>(list, start + (ctz((bits &= bits - 1)) as i32), 8);
    store<i32>(list, start + (ctz((bits &= bits - 1)) as i32), 12);
    list += 16;
  } while ((bits &= bits - 1) !== 0);
  return count;
}
