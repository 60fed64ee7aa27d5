import { accessSync, constants, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError, messageOf, quote } from '../core/errors';

/** Gives the function that writes the results to `file`, or to standard output. A bad file is refused now. */
export function openOutput(file?: string): (text: string) => void {
  if (file === undefined) return (text) => void process.stdout.write(`${text}\n`);
  const attempt = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      throw new InputError(`cannot write ${quote(file)}: ${messageOf(error)}`);
    }
  };
  attempt(() => checkWritable(file));
  return (text) => attempt(() => writeFileSync(file, `${text}\n`));
}

function checkWritable(file: string): void {
  const existing = statSync(file, { throwIfNoEntry: false });
  if (existing?.isDirectory() || /(^|[\\/])$/.test(file)) throw new Error('--out must name a file, not a folder');
  mkdirSync(dirname(file), { recursive: true });
  accessSync(existing ? file : dirname(file), constants.W_OK);
}

/** JSON in which Infinity is 1e999, which JavaScript and Python read back as such. `JSON.stringify` writes null. */
export function toJson(value: unknown): string {
  if (value === Infinity || value === -Infinity) return value > 0 ? '1e999' : '-1e999';
  if (Array.isArray(value)) return `[${value.map(toJson).join(',')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  const fields = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${fields.map(([key, item]) => `${JSON.stringify(key)}:${toJson(item)}`).join(',')}}`;
}

/** Names and what is said of each, in two columns. */
export function columns(rows: readonly (readonly string[])[]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`).join('\n');
}
