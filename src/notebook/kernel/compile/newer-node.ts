// Declarations for what Node has gained since tslab's TypeScript was made, each only where this Node has it.
import { ts } from '../patches/typescript';

export const LIBRARY = 'lib.es2023.d.ts';

const TYPED_ARRAYS = ['Float64', 'Float32', 'Int32', 'Uint32', 'Int16', 'Uint16', 'Int8', 'Uint8'];
const COPYING = `toSorted(compare?: (a: T, b: T) => number): T[]; toReversed(): T[];
  toSpliced(start: number, count?: number, ...items: T[]): T[]; with(index: number, value: T): T[];`;
const TYPED_COPYING = `toSorted(compare?: (a: number, b: number) => number): this; toReversed(): this;
  with(index: number, value: number): this;`;

/** Each is an object, a method that it has in a newer Node, and the declarations that come with that. */
const ADDITIONS: readonly [owner: object, method: string, declarations: string][] = [
  [Array.prototype, 'toSorted', `interface Array<T> { ${COPYING} } interface ReadonlyArray<T> { ${COPYING} }`],
  [Array.prototype, 'toSorted', TYPED_ARRAYS.map((kind) => `interface ${kind}Array { ${TYPED_COPYING} }`).join('\n')],
  [String.prototype, 'isWellFormed', 'interface String { isWellFormed(): boolean; toWellFormed(): string }'],
  [
    Object,
    'groupBy',
    `interface ObjectConstructor {
      groupBy<K extends PropertyKey, T>(items: Iterable<T>, key: (item: T, i: number) => K): Partial<Record<K, T[]>> }
    interface MapConstructor { groupBy<K, T>(items: Iterable<T>, key: (item: T, i: number) => K): Map<K, T[]> }`,
  ],
  [
    Array,
    'fromAsync',
    `interface ArrayConstructor { fromAsync<T, U = Awaited<T>>(
      items: AsyncIterable<T> | Iterable<T> | ArrayLike<T>, map?: (item: Awaited<T>, i: number) => U): Promise<Awaited<U>[]> }`,
  ],
  [
    Promise,
    'withResolvers',
    `interface PromiseConstructor {
      withResolvers<T>(): { promise: Promise<T>; resolve(value?: T): void; reject(reason?: any): void } }`,
  ],
  [
    Set.prototype,
    'union',
    `interface Set<T> extends Record<'union' | 'intersection' | 'difference' | 'symmetricDifference', (other: ReadonlySet<T>) => Set<T>>,
      Record<'isSubsetOf' | 'isSupersetOf' | 'isDisjointFrom', (other: ReadonlySet<T>) => boolean> {}`,
  ],
];

export function readWithAdditions(path: string): string | undefined {
  const text = ts.sys.readFile(path);
  if (!path.endsWith(`/${LIBRARY}`)) return text;
  return [text, ...ADDITIONS.flatMap(([owner, method, declarations]) => (method in owner ? declarations : []))].join(
    '\n',
  );
}
