import { floats, integers } from '../../core/pool';

type Routine = (...args: number[]) => number;

export type Exports = Record<
  'sortRows' | 'rank' | 'nearest' | 'measure' | 'estimate' | 'neighbours' | 'truncate',
  Routine
> & {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
};

const PAGE_BYTES = 65_536;
/** Vector loads run past the end of a row, by less than this many numbers, and mask what they found there. */
const OVERRUN = 64;

/** The module's memory: one table of distances from address 0, then the scratch space of the call under way. */
export class Heap {
  floats: Float64Array = new Float64Array(0);
  integers: Int32Array = new Int32Array(0);
  /** Stands for the table that is held. */
  table: object | undefined;
  private tableBytes = 0;
  private top = 0;

  constructor(readonly wasm: Exports) {}

  holdTable(table: object, numbers: number): void {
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

/** An odd multiple of the block: whole vectors, and columns that do not all fall in one cache set. */
export function strideFor(count: number, block = 8): number {
  return block * (Math.ceil(count / block) | 1);
}
