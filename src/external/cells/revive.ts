// Makes a problem or algorithm again from its copy, on any thread.
import { createRequire } from 'node:module';
import { deserialize, serialize } from 'node:v8';
import { runInThisContext } from 'node:vm';
import { type CellCopy, contentsOf, GLOBALS, type Item, PACKAGE, type Part } from './copy';

type Maker = (...args: unknown[]) => unknown;

interface Compiled {
  /** Gives the function its outer variables. */
  bind(values: unknown[]): void;
  make(): object;
}

export class Revival {
  readonly value: unknown;
  private readonly values = new Map<number, unknown>();
  private readonly underWay = new Set<number>();
  /** Functions get their variables last, since those may lead back to them. */
  private readonly bindings: (() => void)[] = [];

  constructor(
    private readonly copy: CellCopy,
    private readonly library: object,
  ) {
    this.value = this.valueOf({ part: 0 });
    for (const bind of this.bindings) bind();
  }

  /** A variable whose contents are no longer those of the copy. */
  changedVariable(): string | undefined {
    const number = this.copy.parts.findIndex((part, i) => {
      const value = this.values.get(i) as object;
      if (part.kind === 'data') return serialize(value).toString('base64') !== part.bytes;
      if (part.kind === 'function') return Object.keys(value).length > 0;
      if (part.kind === 'made' || part.kind === 'shared') return false;
      const now = contentsOf(value);
      return now.length !== part.items.length || part.items.some((item, j) => !Object.is(this.valueOf(item), now[j]));
    });
    return this.copy.sources[number]?.variable;
  }

  private valueOf(item: Item): unknown {
    if (typeof item !== 'object' || item === null) return item;
    const { part: number } = item;
    if (!this.values.has(number) && !this.underWay.has(number)) {
      this.underWay.add(number);
      this.values.set(number, this.build(this.copy.parts[number], number));
    }
    return this.values.get(number);
  }

  private build(part: Part, number: number): unknown {
    if (part.kind === 'data') return ownBuffer(deserialize(Buffer.from(part.bytes, 'base64')));
    if (part.kind === 'shared') {
      const roots: Record<string, object> = { [GLOBALS]: globalThis, [PACKAGE]: this.library };
      const root = roots[part.root] ?? createRequire(__filename)(this.copy.sources[number].file!);
      return part.path.reduce((value, name) => Object(value)[name], root);
    }
    const values = (): unknown[] => part.items.map((item) => this.valueOf(item));
    if (part.kind === 'made') return (this.library as Record<string, Maker>)[part.maker](...values());
    if (part.kind === 'function') {
      const { bind, make } = this.compile(part, number);
      this.bindings.push(() => bind(values()));
      // A class needs the one that it extends at once.
      if (/^\( class\b/.test(part.code)) bind(values());
      return part.code.startsWith('({') ? Object.values(make())[0] : make();
    }
    const container = { array: [], set: new Set(), map: new Map(), object: {} }[part.kind];
    this.values.set(number, container);
    fill(container, values());
    return container;
  }

  /** At its own place in its cell's script, so that an error names the user's line. */
  private compile({ code, names }: Extract<Part, { kind: 'function' }>, number: number): Compiled {
    const { file, line, column } = this.copy.sources[number].place!;
    const list = names.join();
    const head = `'use strict'; ((${list}) => ({ bind() { [${list}] = arguments[0]; }, make: () => ${code.slice(0, 2)}`;
    const body = `${'\n'.repeat(line - 1)}${' '.repeat(column - 1)}${code.slice(2)}`;
    return runInThisContext(`${head}\n${body} }))()`, { filename: file, lineOffset: -1 });
  }
}

/** A typed array is read as a view of the bytes around it. */
function ownBuffer(value: unknown): unknown {
  return ArrayBuffer.isView(value) ? (value as Float64Array).slice() : value;
}

function fill(container: object, values: readonly unknown[]): void {
  if (Array.isArray(container)) for (const value of values) container.push(value);
  else if (container instanceof Set) for (const value of values) container.add(value);
  else {
    for (let i = 0; i < values.length; i += 2) {
      const [key, value] = [values[i], values[i + 1]];
      if (container instanceof Map) container.set(key, value);
      else
        Object.defineProperty(container, key as string, {
          value,
          enumerable: true,
          writable: true,
          configurable: true,
        });
    }
  }
}
