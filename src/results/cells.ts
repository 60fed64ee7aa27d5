// Reading a table by its columns' names, and sorting its rows into groups.
import { InputError, quote, unknownName } from '../core/errors';
import type { Table } from './tidy';

export function isMissing(cell: unknown): boolean {
  return cell === null || cell === undefined || Number.isNaN(cell);
}

export function isNumeric(cells: readonly unknown[]): boolean {
  return cells.every((cell) => isMissing(cell) || typeof cell === 'number' || typeof cell === 'boolean');
}

export function listOf<T>(given: T | readonly T[]): T[] {
  return Array.isArray(given) ? [...given] : [given as T];
}

export function placeOf({ columns }: Pick<Table, 'columns'>, name: unknown): number {
  const place = columns.indexOf(name as string);
  if (place >= 0) return place;
  throw columns.length > 0
    ? unknownName('column', name, columns)
    : new InputError(`unknown column ${quote(name)}: the frame is empty`);
}

export function cellsOf(table: Table, name: string): unknown[] {
  const place = placeOf(table, name);
  return table.rows.map((row) => row[place]);
}

/** The cells of the column `name` as numbers, without those that are missing. */
export function numbersIn(cells: readonly unknown[], name: string): number[] {
  if (isNumeric(cells)) return cells.filter((cell) => !isMissing(cell)).map(Number);
  const text = cells.find((cell) => !isNumeric([cell]));
  throw new InputError(`the column ${quote(name)} must hold numbers for this, but holds ${quote(text)}`);
}

/** Equal only for rows with equal cells in these places. All missing values are equal. */
export function keyOf(row: readonly unknown[], places: readonly number[]): string {
  const spell = (cell: unknown): unknown => (typeof cell === 'object' ? cell : typeof cell + String(cell));
  return JSON.stringify(places.map((place) => (isMissing(row[place]) ? null : spell(row[place]))));
}

export interface Group extends Table {
  /** What its rows hold in the columns that they were grouped by. */
  keys: unknown[];
}

/** The rows that agree in the named columns, under their `keyOf`, in the order in which they first appear. */
export function groupsOf(table: Table, names: readonly string[]): Map<string, Group> {
  const places = names.map((name) => placeOf(table, name));
  const groups = new Map<string, Group>();
  for (const row of table.rows) {
    const key = keyOf(row, places);
    if (!groups.has(key)) groups.set(key, { keys: places.map((at) => row[at]), columns: table.columns, rows: [] });
    groups.get(key)!.rows.push(row);
  }
  return groups;
}
