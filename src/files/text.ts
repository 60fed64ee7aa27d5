// The one place where the bytes of a user's file become text.
import { readFileSync, statSync } from 'node:fs';
import { InputError, messageOf } from '../core/errors';

const MEGABYTE = 1_000_000;

/** A text file as `decodeText` reads it. One that is larger than `megabytes` is refused unread. */
export function readText(path: string, megabytes: number): string {
  let bytes: Uint8Array;
  try {
    if (statSync(path).size > megabytes * MEGABYTE) throw new Error(`it is larger than ${megabytes} MB`);
    bytes = readFileSync(path);
  } catch (error) {
    throw unreadable(path, error);
  }
  return decodeText(bytes, path);
}

export function unreadable(path: string, error: unknown): InputError {
  const reasons: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder, not a file' };
  const { code = '' } = error as NodeJS.ErrnoException;
  return new InputError(`cannot read ${path}: ${reasons[code] ?? messageOf(error)}`);
}

/** UTF-8 or UTF-16, with or without a byte-order mark. A legacy code page cannot be told, so it is refused. */
export function decodeText(bytes: Uint8Array, name: string): string {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const [readable] = new TextDecoder(encoding).decode(bytes).split('\uFFFD', 1);
    throw new InputError(`${name} line ${lineAt(readable, readable.length)}: not valid ${encoding}. Save it as UTF-8`);
  }
  if (text.includes('\0')) throw new InputError(`${name} is not text in UTF-8 or UTF-16. Save it as UTF-8`);
  return text;
}

/** With no mark, UTF-16 shows by the zero byte of a first character that is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'UTF-16LE';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'UTF-16BE' : 'UTF-8';
}

/** The line, counted from 1, of the character at `index`. */
export function lineAt(text: string, index: number): number {
  return text.slice(0, index).split(/\r\n?|\n/).length;
}
