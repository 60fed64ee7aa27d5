import { closeSync, openSync, readSync, truncateSync } from 'node:fs';
import { whenFree } from './in-use';
import { unreadable } from './text';

export interface Line {
  readonly text: string;
  /** Counted from 1. */
  readonly number: number;
  /** The byte at which it starts. */
  readonly start: number;
  /** False for a last line that has no line break. */
  readonly isEnded: boolean;
}

const CHUNK_BYTES = 1 << 20;
const LINE_FEED = 10;

/** The lines of a UTF-8 file, which may be larger than any string. */
export function* linesOf(path: string): Generator<Line> {
  let rest: Buffer = Buffer.alloc(0);
  let number = 1;
  let start = 0;
  for (const chunk of chunksOf(path)) {
    rest = Buffer.concat([rest, chunk]);
    for (let end; (end = rest.indexOf(LINE_FEED)) >= 0; rest = rest.subarray(end + 1)) {
      yield { text: rest.toString('utf8', 0, end), number: number++, start, isEnded: true };
      start += end + 1;
    }
  }
  if (rest.length > 0) yield { text: rest.toString('utf8'), number, start, isEnded: false };
}

/** Drops the bytes from `start` on. It goes by the path, as Windows truncates no file that was opened to append. */
export function cutFrom(path: string, start: number): void {
  whenFree(path, () => truncateSync(path, start));
}

/** Each chunk is overwritten by the next. */
export function* chunksOf(path: string): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    for (let size; (size = readSync(file, buffer)) > 0;) yield buffer.subarray(0, size);
  } catch (error) {
    throw unreadable(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
