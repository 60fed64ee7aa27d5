// cmd and PowerShell pass `FUN*.csv` on as it is, where other shells pass the names that match.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { platform } from '../platform/platform';

const load = createRequire(__filename);

/** The paths that match `*` and `?` in `path`. It stands for itself if it exists, or if nothing matches. */
export function expandPattern(path: string): string[] {
  if (!/[*?]/.test(path) || existsSync(path)) return [path];
  const isWindows = platform().hasWindowsPaths;
  const slashed = isWindows ? path.replaceAll('\\', '/') : path;
  const start = slashed.lastIndexOf('/', slashed.search(/[*?]/)) + 1;
  const { globSync } = load('tinyglobby') as typeof import('tinyglobby');
  // Brackets and the like are common in names, as in `run (2)`.
  const pattern = slashed.slice(start).replace(/[()[\]{}!+@|\\]/g, '\\$&');
  const cwd = slashed.slice(0, start) || '.';
  const found = globSync(pattern, { cwd, onlyFiles: false, expandDirectories: false, caseSensitiveMatch: !isWindows });
  const paths = found.map((name) => path.slice(0, start) + name.replace(/\/$/, ''));
  return paths.length > 0 ? inNaturalOrder(paths) : [path];
}

/** `FUN2` comes before `FUN10`. */
export function inNaturalOrder(names: readonly string[]): string[] {
  return [...names].sort(new Intl.Collator('en', { numeric: true }).compare);
}
