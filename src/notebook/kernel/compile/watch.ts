// Files are compared just before a cell compiles. A watcher could report an edit after the cell that needed it.
import { statSync } from 'node:fs';
import type TypeScript from 'typescript';
import { ts } from '../patches/typescript';

interface Watched {
  readonly file: string;
  readonly onChange: TypeScript.FileWatcherCallback;
  version: string | undefined;
}

const watched = new Set<Watched>();

function versionOf(file: string): string | undefined {
  const stats = statSync(file, { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.ino} ${stats.mtimeNs} ${stats.size}`;
}

export function watchFile(file: string, onChange: TypeScript.FileWatcherCallback): TypeScript.FileWatcher {
  const entry = { file, onChange, version: versionOf(file) };
  watched.add(entry);
  return { close: () => void watched.delete(entry) };
}

export interface Edit {
  readonly file: string;
  /** Tells the compiler. It is absent where imports may now lead elsewhere, which takes a new compiler. */
  readonly report?: () => void;
}

/** The files that have changed since the compiler read them, or since this was last asked. */
export function takeEdits(): Edit[] {
  return [...watched].flatMap((entry) => {
    const { file, onChange, version: before } = entry;
    entry.version = versionOf(file);
    if (entry.version === before) return [];
    if (!before || !entry.version || file.endsWith('package.json')) return [{ file }];
    return [{ file, report: () => onChange(file, ts.FileWatcherEventKind.Changed) }];
  });
}
