// Lays out memory for the WebAssembly module that is built from `assembly/`, and calls it.
import type { Matrix } from '../../core/matrix';
import { KERNEL_BASE64 } from './binary.generated';
import { type Exports, Heap, strideFor } from './heap';
import type { Kernel, Metric, Nearest, Ranking } from './kernel';
import { SimdTable } from './simd-table';

// Node's types leave WebAssembly to the DOM library, which this package does not otherwise need.
declare const WebAssembly:
  | {
      validate(bytes: Uint8Array): boolean;
      Module: new (bytes: Uint8Array) => object;
      Instance: new (module: object) => { exports: Exports };
    }
  | undefined;

const ROWS_AT_ONCE = 16_384;
/** As in `rank.as.ts`. */
const SIEVE_BANDS = 32;

/** The fast kernel, or undefined where the engine lacks WebAssembly SIMD or cannot give it a memory. */
export function loadSimdKernel(): Kernel | undefined {
  const bytes = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(bytes)) return undefined;
  let heap: Heap;
  try {
    heap = new Heap(new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
  return {
    order: (points) => order(heap, points),
    rank: (points) => rank(heap, points),
    nearest: (from, to, metric) => nearest(heap, from, to, metric),
    table: (points, metric) => new SimdTable(heap, points, metric),
  };
}

function order(heap: Heap, { rows: count, columns, data }: Matrix): number[] {
  heap.clearScratch();
  const sorted = heap.wasm.sortRows(heap.write(data), count, columns, heap.reserve(2 * count)) >>> 2;
  const indices = new Array<number>(count);
  for (let i = 0; i < count; i++) indices[i] = heap.integers[sorted + i];
  return indices;
}

function rank(heap: Heap, { rows, columns, data }: Matrix): Ranking {
  const stride = strideFor(rows);
  heap.clearScratch();
  const fronts = heap.reserve(rows);
  const repeats = heap.reserve(rows);
  const setBytes = 16 * Math.ceil(rows / 128);
  const scratch = heap.reserve(stride * (2 * columns + 3));
  const sieve = heap.reserve(((SIEVE_BANDS * columns + 1) * setBytes) / 8);
  heap.wasm.rank(heap.write(data), rows, columns, stride, scratch, sieve, setBytes, fronts, repeats);
  return { fronts: heap.readIntegers(fronts, rows), repeats: heap.readIntegers(repeats, rows) };
}

function nearest(heap: Heap, from: Matrix, to: Matrix, metric: Metric): Nearest {
  const { columns } = from;
  const found = { indices: new Int32Array(from.rows), distances: new Float64Array(from.rows) };
  for (let start = 0; start < from.rows; start += ROWS_AT_ONCE) {
    const rows = Math.min(ROWS_AT_ONCE, from.rows - start);
    heap.clearScratch();
    const sources = heap.write(from.data.subarray(start * columns, (start + rows) * columns));
    const [targets, block] = [heap.write(to.data), heap.reserve(8 * columns)];
    const [indices, distances] = [heap.reserve(rows), heap.reserve(rows)];
    heap.wasm.nearest(
      sources,
      rows,
      targets,
      to.rows,
      columns,
      Number(metric === 'shifted'),
      block,
      indices,
      distances,
    );
    found.indices.set(heap.readIntegers(indices, rows), start);
    found.distances.set(heap.readFloats(distances, rows), start);
  }
  return found;
}
