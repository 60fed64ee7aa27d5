// Writing that leaves a file whole when the process dies or the disk fills.
import { createHash } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, messageOf, quote } from '../core/errors';
import { chunksOf } from './lines';

const REASONS: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is full',
  EFBIG: 'the file has reached the largest size allowed',
  EROFS: 'the disk is read-only',
  EACCES: 'permission is denied',
  EEXIST: 'it is a file, not a folder',
  ENOTDIR: 'a part of the path is a file, not a folder',
};

/** Runs `write`, and puts a refusal by the system into plain words. */
export function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === undefined) throw cause;
    throw new InputError(`cannot write ${path}: ${REASONS[code] ?? messageOf(cause)} (${code})`, { cause });
  }
}

/** Makes the folder of a file that is to be written later, and refuses now what would fail then. */
export function prepareFile(path: string): void {
  writing(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory() || /(^|[\\/])$/.test(path)) {
      throw new InputError(`cannot write ${quote(path)}: name a file, not a folder`);
    }
    mkdirSync(dirname(path), { recursive: true });
    accessSync(existing ? path : dirname(path), constants.W_OK);
  });
}

/**
 * Gives `path` this content all at once, or leaves it as it was. A file that has the content already is not touched.
 * The caller must be the only writer.
 */
export function replaceFile(path: string, content: () => Iterable<string>): void {
  const draft = join(dirname(path), `.mopso-${basename(path)}.tmp`);
  writing(path, () => {
    try {
      if (existsSync(path) && digest(chunksOf(path)) === digest(content())) return;
      writeThrough(draft, content());
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

function writeThrough(path: string, pieces: Iterable<string>): void {
  const file = openSync(path, 'w');
  try {
    for (const piece of pieces) writeFileSync(file, piece);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

function digest(pieces: Iterable<string | Buffer>): string {
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  return hash.digest('hex');
}
