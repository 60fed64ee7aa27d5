import { createRequire } from 'node:module';
import { extname } from 'node:path';
import type { Content } from './write';

const load = createRequire(__filename);

// A spreadsheet runs a cell that starts so, quoted or not.
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

/**
 * Rows as CSV, with a column for each key that any row has. Numbers keep every digit, and a missing value is empty.
 * Text is quoted, and gets a leading apostrophe where a spreadsheet would take it for a formula.
 */
export function toCsv(
  rows: readonly Record<string, unknown>[],
  columns: readonly string[] = [...new Set(rows.flatMap(Object.keys))],
): string {
  if (columns.length === 0) return '';
  const { unparse } = load('papaparse') as typeof import('papaparse');
  const cells = rows.map((row) => columns.map((name) => (Object.hasOwn(row, name) ? cellOf(row[name]) : null)));
  const quotes = (cell: unknown): boolean => typeof cell === 'string';
  return `${unparse([columns, ...cells], { quotes, escapeFormulae: FORMULA, newline: '\n' })}\n`;
}

/**
 * What to write to `path`. Excel reads a CSV file in the system's old code page unless it starts with a byte-order
 * mark. ASCII is the same in all of them, so it goes without.
 */
export function markedForExcel<Given extends Content>(path: string, content: Given): Given | string {
  const needsMark = extname(path).toLowerCase() === '.csv' && typeof content === 'string' && /\P{ASCII}/u.test(content);
  return needsMark ? `\uFEFF${content}` : content;
}

/** papaparse guards only strings, so whatever else could print as a formula becomes one first. */
function cellOf(value: unknown): unknown {
  if (value === null || ['undefined', 'number', 'bigint', 'boolean', 'string'].includes(typeof value)) return value;
  return value instanceof Date ? value.toJSON() : JSON.stringify(value);
}
