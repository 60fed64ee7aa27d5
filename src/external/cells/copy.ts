// A problem or algorithm from a notebook's cell as plain data, with every function and value that it uses.
import type { Place } from '../user-frames';

/** A primitive value, or the number of a part. */
export type Item = string | number | bigint | boolean | null | undefined | { readonly part: number };

export type Part =
  | { readonly kind: 'array' | 'set' | 'map' | 'object'; readonly items: Item[] }
  /** A typed array, a date or a regular expression, as `v8.serialize` writes it, in base 64. */
  | { readonly kind: 'data'; readonly bytes: string }
  /** `items` are the values of the `names` that it takes from around it. */
  | { readonly kind: 'function'; readonly code: string; readonly names: string[]; readonly items: Item[] }
  /** What a function of this package made of `items`. */
  | { readonly kind: 'made'; readonly maker: string; readonly items: Item[] }
  /** What every thread has: the path to it from the globals, this package or an installed file. */
  | { readonly kind: 'shared'; readonly root: string; readonly path: string[] };

export interface CellCopy {
  /** The first is the problem or algorithm itself. */
  readonly parts: readonly Part[];
  /** Of the parts alone. */
  readonly fingerprint: string;
  readonly sources: readonly PartSource[];
}

/** Where a part came from, which makes no difference to a run. */
export interface PartSource {
  /** The variable through which it was reached. */
  readonly variable: string;
  /** Of a function, in its compiled cell. */
  place?: Place;
  /** Of an installed package's export. */
  file?: string;
}

export const [GLOBALS, PACKAGE] = ['globals', 'mopso-workbook'];

/** The values in a list, set, map or plain object, with each key before its value. */
export function contentsOf(container: object): unknown[] {
  if (Array.isArray(container) || container instanceof Set) return [...container];
  return (container instanceof Map ? [...container] : Object.entries(container)).flat();
}
