// The values that need no copy, because another thread has them too.
import { runInNewContext } from 'node:vm';
import { GLOBALS, PACKAGE } from './copy';

export interface Shared {
  readonly root: string;
  readonly path: string[];
  /** Where the root is an installed file. */
  readonly file?: string;
}

/** Those of the language itself, and two of Node's. The others reach files, timers or the state of this thread. */
export function safeGlobals(): string[] {
  const ofLanguage: string[] = runInNewContext('Object.getOwnPropertyNames(globalThis)');
  return [...ofLanguage.filter((name) => !/^(globalThis|eval|Function)$/.test(name)), 'structuredClone', 'performance'];
}

export function sharedValues(library: object, globals: readonly string[]): Map<unknown, Shared> {
  const shared = new Map<unknown, Shared>();
  const list = (root: string, path: string[], value: unknown): void => {
    if (Object(value) !== value || shared.has(value)) return;
    shared.set(value, { root, path });
    const isNamespace = typeof value === 'object' && path.length < 2;
    if (!isNamespace) return;
    for (const name of Object.getOwnPropertyNames(value)) list(root, [...path, name], Object(value)[name]);
  };
  list(PACKAGE, [], library);
  for (const name of globals) list(GLOBALS, [name], Object(globalThis)[name]);
  return shared;
}

/** The value as an export of an installed package, which is named without the folder that it is installed in. */
export function installedAs(value: unknown): Shared | undefined {
  for (const [file, module] of Object.entries(require.cache)) {
    const [root, ...outer] = file.replaceAll('\\', '/').split('/node_modules/').reverse();
    if (outer.length === 0) continue;
    const exports = Object(module?.exports);
    if (exports === value) return { root, path: [], file };
    // Other getters may warn, or load more.
    const read = (name: string): unknown =>
      exports.__esModule ? exports[name] : Object.getOwnPropertyDescriptor(exports, name)!.value;
    const name = Object.keys(exports).find((each) => read(each) === value);
    if (name !== undefined) return { root, path: [name], file };
  }
  return undefined;
}
