import { InputError, quote } from '../core/errors';
import { loadDanfo, type DataFrame } from './danfo';
import { DISPLAY, type MimeBundle } from './display';
import { tableBundle } from './table';

interface Frame {
  index: (string | number)[];
  columns: string[];
  values: unknown[];
}

/**
 * Rows as a danfojs data frame. It shows as a table in a notebook, and so does every frame or series made from it.
 * Fields that hold lists or objects, such as a study run's curve, are left out.
 */
export function toFrame(rows: readonly object[]): DataFrame {
  if (!Array.isArray(rows) || rows.some((row) => typeof row !== 'object' || row === null || Array.isArray(row))) {
    throw new InputError(`toFrame takes a list of objects, one for each row, such as study.runs, got ${quote(rows)}`);
  }
  const records = rows as Record<string, unknown>[];
  const isCell = (value: unknown): boolean => value === null || !['object', 'function'].includes(typeof value);
  const names = new Set<string>();
  for (const row of records) for (const name of Object.keys(row)) names.add(name);
  const columns = [...names].filter((name) => records.every((row) => isCell(row[name])));
  const { DataFrame } = loadDanfo();
  // On the class that frames and series share, so that whatever danfojs derives from this frame shows too.
  Object.assign(basePrototype(DataFrame.prototype), { [DISPLAY]: display });
  if (records.length === 0) return new DataFrame([]);
  return new DataFrame(
    records.map((row) => columns.map((name) => row[name] ?? null)),
    { columns },
  );
}

function basePrototype(prototype: object): object {
  const parent = Object.getPrototypeOf(prototype);
  return Object.getPrototypeOf(parent) === null ? prototype : basePrototype(parent);
}

function display(this: Frame): MimeBundle {
  const rows = this.values.map((row) => (Array.isArray(row) ? row : [row]));
  // Row numbers say nothing; labels, such as those of describe(), do.
  if (this.index.every((label) => typeof label === 'number')) return tableBundle(this.columns, rows);
  return tableBundle(
    ['', ...this.columns],
    rows.map((row, i) => [this.index[i], ...row]),
  );
}
