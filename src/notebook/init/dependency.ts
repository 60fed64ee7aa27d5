// How a new project names this very package: its name alone might mean another package on the registry.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly dependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
  readonly packages?: Record<string, { readonly resolved?: string }>;
}

const IS_PATH = /^(file:|\.{1,2}[\\/]|[\\/])/;
const IS_GIT = /^git(\+\w+|hub|lab)?:/;
const IS_GIT_URL = /^https?:.*\.git(#|$)/;
const IS_URL = /^https?:/;

function readManifest(...path: string[]): Manifest | undefined {
  return existsSync(join(...path)) ? JSON.parse(readFileSync(join(...path), 'utf8')) : undefined;
}

/** The entry for the `dependencies` of `project` that gives it the package which is installed in `home`. */
export function dependencyOn(home: string, project: string): Record<string, string> {
  const { name, version } = readManifest(home, 'package.json') as Manifest;
  const local = (path: string): Record<string, string> => ({ [name]: fileSpecifier(path, project) });
  if (basename(dirname(home)) !== 'node_modules') return local(home);

  const owner = dirname(dirname(home));
  const manifest = readManifest(owner, 'package.json');
  const lock = readManifest(owner, 'node_modules/.package-lock.json') ?? readManifest(owner, 'package-lock.json');
  const asked = manifest?.dependencies?.[name] ?? manifest?.devDependencies?.[name];
  // The lock file is the more exact: it names the commit.
  const source = lock?.packages?.[`node_modules/${basename(home)}`]?.resolved ?? asked;

  // A global install keeps no record of its source, and a tarball may be gone. The installed copy serves for both.
  if (source === undefined) return local(home);
  if (IS_PATH.test(source)) {
    const path = source.startsWith('file://') ? fileURLToPath(source) : resolve(owner, source.replace(/^file:/, ''));
    return local(existsSync(path) ? path : home);
  }
  if (IS_GIT.test(source)) return { [name]: source };
  return { [name]: asked && IS_URL.test(asked) ? asked : version };
}

/** The npm setting without which npm 12 refuses this dependency. `root` allows it to the project's own list alone. */
export function permissionFor(dependency: Record<string, string>): string | undefined {
  const [specifier] = Object.values(dependency);
  if (IS_GIT.test(specifier) || IS_GIT_URL.test(specifier)) return 'allow-git=root';
  return IS_URL.test(specifier) ? 'allow-remote=root' : undefined;
}

/** Relative where the two lie in one tree, so that they can move together. */
function fileSpecifier(path: string, project: string): string {
  const way = relative(project, path);
  const sharesNothing = isAbsolute(way) || path.split(sep)[1] !== project.split(sep)[1];
  return `file:${(sharesNothing ? path : way).split(sep).join('/')}`;
}
