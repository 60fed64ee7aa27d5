import { z } from 'zod';
import { check } from '../../core/check';
import { InputError, option, quote } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { findRoles, type Roles } from './front-columns';
import { readSets } from './front-sets';
import { isNumeric } from './numbers';
import { columnFields, type ColumnOptions, readFields, type ReadOptions } from './reading';
import { readTable, type Table } from './table';

export interface ReadFrontsOptions extends ReadOptions, ColumnOptions {}

/** The sets of points in a file. */
export interface Fronts {
  /** Each is a list of points, in the file's own signs. */
  readonly sets: number[][][];
  /** Of each set: its cells in columns such as `set` and `run`, or else its number from 1. */
  readonly labels: string[];
  /** The name of each objective, or '' where the file gives none. */
  readonly names: string[];
  /** What was skipped or inferred. */
  readonly notes: string[];
}

export interface LoadedFronts extends Fronts {
  readonly roles: Roles;
}

/** The fronts in a CSV, TSV, space-separated, JSON, xlsx or npy file. Its notes also go to standard error. */
export async function readFronts(path: string, options: ReadFrontsOptions = {}): Promise<Fronts> {
  const { sets, labels, names, notes } = await loadFronts(path, options);
  for (const note of notes) console.error(note);
  return { sets, labels, names, notes };
}

/** `readFronts` in silence, with the columns that it chose. `known` are a problem's names for its objectives. */
export async function loadFronts(
  path: string,
  options: ReadFrontsOptions,
  known: readonly string[] = [],
): Promise<LoadedFronts> {
  const schema = z.strictObject({ ...readFields(), ...columnFields() });
  const { columns, sets, ...layout } = check(schema, options, 'options');
  const expected = [...known, ...(columns ?? []).filter((column) => typeof column === 'string')];
  const table = await readTable(path, layout, { expected });
  try {
    return frontsIn(table, { columns, sets }, known);
  } catch (error) {
    // What was inferred on the way is often the cause.
    if (error instanceof InputError) throw new InputError([error.message, ...table.notes].join('\n'));
    throw error;
  }
}

function frontsIn(table: Table, chosen: ColumnOptions, known: readonly string[]): LoadedFronts {
  const { path } = table;
  const isEmptyFront = table.grid.stated !== undefined || (table.header?.length ?? 0) > 1;
  if (table.sample.length === 0 && !isEmptyFront) throw new InputError(`${path} holds no points`);
  if (table.sample.length === 0) table.notes.push(`${path} holds no points`);
  if (table.sample.length > 0 && !table.sample.some(({ cells }) => cells.some(isNumeric))) {
    const [row] = table.sample;
    const found = quote(row.cells.join(' '));
    throw new InputError(
      `${table.where(row)}: expected numbers, found ${found}. If a sign parts them, name it, as in ${option('delimiter', ':')}`,
    );
  }
  const roles = findRoles(table, chosen, known);
  if (roles.objectives.length > LIMITS.objectives) {
    throw new InputError(
      `${path} has ${roles.objectives.length} columns, and a front at most ${LIMITS.objectives}: ` +
        `write a row for each point, or choose some with ${option('columns', [1, 2])}`,
    );
  }
  const sets = readSets(table, roles, chosen.columns);
  const names = roles.objectives.map((i) => roles.names[i]);
  return {
    sets: sets.map(({ points }) => points),
    labels: sets.map(({ label }) => label),
    names,
    notes: table.notes,
    roles,
  };
}
