// Writing that leaves a file whole when the process dies or the disk fills.
import { createHash, randomBytes } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError, messageOf, quote } from '../core/errors';
import { whenFree } from './in-use';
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

export type Content = string | Uint8Array;

/**
 * Gives `path` this content all at once, or leaves it as it was. It makes the folders on the way. A file that is
 * replaced keeps its mode, and a symbolic link keeps pointing at it. Unless `flush` is false, the content
 * reaches the disk first, which takes some milliseconds.
 */
export function writeFile(path: string, content: Content | (() => Iterable<Content>), { flush = true } = {}): void {
  const pieces = typeof content === 'function' ? content() : [content];
  prepareFile(path);
  writing(path, () => {
    const earlier = statSync(path, { throwIfNoEntry: false });
    if (earlier && !isReplaceable(path, earlier)) return writeThrough(path, pieces, {});
    const target = targetOf(path);
    const draft = join(dirname(target), `${draftPrefix(target)}${randomBytes(4).toString('hex')}.tmp`);
    try {
      writeThrough(draft, pieces, { replaced: earlier, flush });
      whenFree(path, () => renameSync(draft, target));
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** As `writeFile`, but a file that has the content already is not touched. */
export function updateFile(path: string, content: () => Iterable<Content>): void {
  if (!existsSync(path) || digest(chunksOf(path)) !== digest(content())) writeFile(path, content);
}

/** Removes what killed writers have left beside `path`. The caller must be its only writer. */
export function removeDrafts(path: string): void {
  const drafts = readdirSync(dirname(path)).filter(
    (name) => name.startsWith(draftPrefix(path)) && name.endsWith('.tmp'),
  );
  for (const name of drafts) rmSync(join(dirname(path), name), { force: true });
}

/** Whether both paths lead to one file or folder, under whatever names, or will once it is made. */
export function isSameFile(path: string, other: string): boolean {
  if (existsSync(path) !== existsSync(other)) return false;
  if (!existsSync(path)) {
    const [a, b] = [path, other].map((each) => resolve(targetOf(each)));
    return a === b || (basename(a) === basename(b) && isSameFile(dirname(a), dirname(b)));
  }
  const [a, b] = [path, other].map((each) => statSync(each, { bigint: true }));
  return a.dev === b.dev && a.ino === b.ino;
}

/** A device or a pipe is written in place. So is a file in a folder that takes no draft. */
function isReplaceable(path: string, stats: Stats): boolean {
  if (!stats.isFile() || /^\/(?:dev\/(?:std|fd\/)|proc\/)/.test(resolve(path))) return false;
  try {
    accessSync(dirname(targetOf(path)), constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** Where symbolic links lead, even if no file is there yet. */
function targetOf(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return targetOf(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/** Cut short, so that the draft of a file with a long name is within the system's limit. */
function draftPrefix(path: string): string {
  return `.mopso-${[...basename(path)].slice(0, 40).join('')}.`;
}

/** `replaced` is the file whose place this one will take. */
function writeThrough(
  path: string,
  pieces: Iterable<Content>,
  { replaced, flush }: { replaced?: Stats; flush?: boolean },
): void {
  const file = openSync(path, 'w', replaced?.mode);
  try {
    for (const piece of pieces) writeFileSync(file, piece);
    if (replaced) inheritAccess(file, replaced);
    if (flush) fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

function inheritAccess(file: number, { mode, uid, gid }: Stats): void {
  try {
    fchmodSync(file, mode);
    // Only root may give a file away.
    fchownSync(file, process.getuid?.() === 0 ? uid : -1, gid);
  } catch {
    // Some disks know no modes or owners, and the content matters more.
  }
}

export function digest(pieces: Iterable<Content>): string {
  const hash = createHash('sha256');
  for (const piece of pieces) hash.update(piece);
  return hash.digest('hex');
}
