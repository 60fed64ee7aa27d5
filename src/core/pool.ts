// A typed array with a buffer of its own costs about ten times a view, and a run makes dozens in every iteration.
// So small ones are cut from shared blocks, as Node does for Buffer. No bytes are ever handed out twice.
const BLOCK_BYTES = 65_536;

let block = new ArrayBuffer(BLOCK_BYTES);
let used = 0;

/** The offset of fresh room in `block`. */
function take(bytes: number): number {
  if (used + bytes > BLOCK_BYTES) [block, used] = [new ArrayBuffer(BLOCK_BYTES), 0];
  used += bytes;
  return used - bytes;
}

/** Zeros, like `new Float64Array(length)`. */
export function floats(length: number): Float64Array {
  if (8 * length > BLOCK_BYTES / 4) return new Float64Array(length);
  const offset = take(8 * length);
  return new Float64Array(block, offset, length);
}

/** Zeros, like `new Int32Array(length)`. */
export function integers(length: number): Int32Array {
  if (4 * length > BLOCK_BYTES / 4) return new Int32Array(length);
  const offset = take(8 * Math.ceil(length / 2));
  return new Int32Array(block, offset, length);
}
