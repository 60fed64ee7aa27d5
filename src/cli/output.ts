import { writeFileSync } from 'node:fs';
import { prepareFile, writing } from '../files/write';

/** Gives the function that writes the results to `file`, or to standard output. A bad file is refused now. */
export function openOutput(file?: string): (text: string) => void {
  if (file === undefined) return (text) => void process.stdout.write(`${text}\n`);
  prepareFile(file);
  return (text) => writing(file, () => writeFileSync(file, `${text}\n`));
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
