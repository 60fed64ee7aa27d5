// Lays out memory for the WebAssembly module that is built from `assembly/`, and calls it.
import type { Matrix } from '../../core/matrix';
import { floats, integers } from '../../core/pool';
import { KERNEL_BASE64 } from './binary.generated';
import type { DistanceTable, Kernel, Metric, Nearest, Neighbours, Ranking, TieBreak } from './kernel';

type Routine = (...args: number[]) => number;
type Exports = Record<'sortRows' | 'rank' | 'nearest' | 'measure' | 'neighbours' | 'truncate', Routine> & {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
};

// Node's types leave WebAssembly to the DOM library, which this package does not otherwise need.
declare const WebAssembly:
  | {
      validate(bytes: Uint8Array): boolean;
      Module: new (bytes: Uint8Array) => object;
      Instance: new (module: object) => { exports: Exports };
    }
  | undefined;

const PAGE_BYTES = 65_536;
/** Vector loads run past the end of a row, by less than this many numbers, and mask what they found there. */
const OVERRUN = 64;
const ROWS_AT_ONCE = 16_384;

/** The fast kernel, or undefined where the engine lacks WebAssembly SIMD. */
export function loadSimdKernel(): Kernel | undefined {
  const bytes = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
  if (typeof WebAssembly === 'undefined' || !WebAssembly.validate(bytes)) return undefined;
  const heap = new Heap(new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports);
  return {
    order: (points) => order(heap, points),
    rank: (points) => rank(heap, points),
    nearest: (from, to, metric) => nearest(heap, from, to, metric),
    table: (points, metric) => new SimdTable(heap, points, metric),
  };
}

/** The module's memory: one table of distances from address 0, then the scratch space of the call under way. */
class Heap {
  floats: Float64Array = new Float64Array(0);
  integers: Int32Array = new Int32Array(0);
  table: SimdTable | undefined;
  private tableBytes = 0;
  private top = 0;

  constructor(readonly wasm: Exports) {}

  holdTable(table: SimdTable, numbers: number): void {
    this.top = 0;
    this.reserve(numbers);
    this.tableBytes = this.top;
    this.table = table;
  }

  clearScratch(): void {
    this.top = this.tableBytes;
  }

  /** The address of room for this many numbers of either kind. */
  reserve(numbers: number): number {
    const address = this.top;
    this.top += 64 * Math.ceil((numbers + OVERRUN) / 8);
    if (this.top > this.floats.byteLength) {
      const { memory } = this.wasm;
      memory.grow(Math.ceil((this.top - memory.buffer.byteLength) / PAGE_BYTES) + 1);
      this.floats = new Float64Array(memory.buffer);
      this.integers = new Int32Array(memory.buffer);
    }
    return address;
  }

  write(values: Float64Array): number {
    const address = this.reserve(values.length);
    this.floats.set(values, address / 8);
    return address;
  }

  readFloats(address: number, count: number): Float64Array {
    const copy = floats(count);
    copy.set(this.floats.subarray(address / 8, address / 8 + count));
    return copy;
  }

  readIntegers(address: number, count: number): Int32Array {
    const copy = integers(count);
    copy.set(this.integers.subarray(address / 4, address / 4 + count));
    return copy;
  }
}

/** An odd multiple of 8: whole vectors, and columns that do not all fall in one cache set. */
function strideFor(count: number): number {
  return 8 * (Math.ceil(count / 8) | 1);
}

function order(heap: Heap, { rows: count, columns, data }: Matrix): number[] {
  heap.clearScratch();
  const sorted = heap.wasm.sortRows(heap.write(data), count, columns, heap.reserve(count), heap.reserve(count)) >>> 2;
  const indices = new Array<number>(count);
  for (let i = 0; i < count; i++) indices[i] = heap.integers[sorted + i];
  return indices;
}

function rank(heap: Heap, { rows, columns, data }: Matrix): Ranking {
  const stride = strideFor(rows);
  heap.clearScratch();
  const fronts = heap.reserve(rows);
  const repeats = heap.reserve(rows);
  heap.wasm.rank(heap.write(data), rows, columns, stride, heap.reserve(stride * (columns + 2)), fronts, repeats);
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
    heap.wasm.nearest(sources, rows, targets, to.rows, columns, Number(metric === 'shifted'), block, indices, distances);
    found.indices.set(heap.readIntegers(indices, rows), start);
    found.distances.set(heap.readFloats(distances, rows), start);
  }
  return found;
}

class SimdTable implements DistanceTable {
  readonly size: number;
  private readonly stride: number;

  constructor(
    private readonly heap: Heap,
    private readonly points: Matrix,
    private readonly metric: Metric,
  ) {
    this.size = points.rows;
    this.stride = strideFor(points.rows);
  }

  squared(i: number, j: number): number {
    if (this.heap.table !== this) this.prepare();
    return this.heap.floats[i * this.stride + j];
  }

  neighbours(k: number, start: number, end: number): Neighbours {
    const { heap, stride } = this;
    const count = end - start;
    this.prepare();
    const [radii, indices] = [heap.reserve(count), heap.reserve(count * k)];
    const [values, places] = [heap.reserve(2 * count), heap.reserve(count)];
    heap.wasm.neighbours(8 * start * (stride + 1), count, stride, k, values, places, radii, indices);
    return { radii: heap.readFloats(radii, count), indices: heap.readIntegers(indices, count * k) };
  }

  truncate(members: readonly number[], keep: number, tieBreak: TieBreak): number[] {
    const { heap, stride, size, points } = this;
    this.prepare();
    const [absent, gaps, coordinates] = [heap.reserve(stride), heap.reserve(stride), heap.write(points.data)];
    const flags = heap.floats.subarray(absent / 8, absent / 8 + stride).fill(Infinity);
    let end = 0;
    for (const member of members) {
      flags[member] = 0;
      if (member >= end) end = member + 1;
    }
    const looksDeeper = Number(tieBreak === 'next-nearest');
    heap.wasm.truncate(end, stride, members.length - keep, looksDeeper, absent, gaps, coordinates, points.columns);
    const kept: number[] = [];
    for (let i = 0; i < size; i++) if (flags[i] === 0) kept.push(i);
    return kept;
  }

  /** Measures the distances, unless they are the ones that the memory holds. */
  private prepare(): void {
    const { heap, stride, points } = this;
    if (heap.table !== this) {
      heap.holdTable(this, stride * stride);
      const [source, scratch] = [heap.write(points.data), heap.reserve(stride * points.columns)];
      heap.wasm.measure(source, points.rows, points.columns, stride, Number(this.metric === 'shifted'), scratch);
    }
    heap.clearScratch();
  }
}
