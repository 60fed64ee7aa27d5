// Pivoting and joining tables as pandas does. danfojs has no pivot, its merge confuses keys, and its concat changes
// the first frame that it is given.
import { z } from 'zod';
import { aFunction, check } from '../../core/check';
import { InputError, quote, within } from '../../core/errors';
import { range } from '../../core/math';
import { cellsOf, groupsOf, keyOf, listOf, placeOf } from '../../results/cells';
import type { Table } from '../../results/tidy';
import { statisticOf } from './statistics';
import type { MergeOptions, PivotOptions, Statistic } from './types';

const someColumns = z.union([z.string(), z.array(z.string()).min(1)], 'must be a column or a list of columns');

const pivotOptions = z.strictObject({
  index: someColumns,
  columns: z.string(),
  values: z.string(),
  aggfunc: z.union([z.string(), aFunction<Statistic>()], 'must be a name such as "median", or a function').optional(),
});

const mergeOptions = z.strictObject({
  on: someColumns.optional(),
  how: z.enum(['inner', 'left', 'right', 'outer']).default('inner'),
  suffixes: z.tuple([z.string(), z.string()]).default(['_x', '_y']),
});

export function pivotTable(table: Table, options: PivotOptions, usual?: Statistic): Table {
  const {
    index,
    columns,
    values,
    aggfunc = usual,
  } = check(pivotOptions, options, "pivot's { index, columns, values }");
  const across = groupsOf(table, [columns]);
  placeOf(table, values);
  const compute = statisticOf(aggfunc ?? 'first', values);
  const rows = [...groupsOf(table, listOf(index)).values()].map((line) => {
    const parts = groupsOf(line, [columns]);
    const cells = [...across.keys()].map((key) => {
      const part = parts.get(key);
      if (part && part.rows.length > 1 && !aggfunc) {
        const place = quote([...line.keys, ...part.keys]);
        throw new InputError(
          `${part.rows.length} rows meet at ${place}: say how to join them, as in aggfunc: 'median'`,
        );
      }
      return part ? compute(cellsOf(part, values)) : null;
    });
    return [...line.keys, ...cells];
  });
  return { columns: [...listOf(index), ...[...across.values()].map(({ keys }) => String(keys[0]))], rows };
}

export function mergeTables(left: Table, right: Table, options: MergeOptions): Table {
  const shared = left.columns.filter((name) => right.columns.includes(name));
  const { on = shared, how, suffixes } = check(mergeOptions, options, 'options');
  const keys = listOf(on);
  if (keys.length === 0) throw new InputError('the frames have no column in common to merge on: rename one first');
  const leftKeys = within('the left frame', () => keys.map((name) => placeOf(left, name)));
  const rightKeys = within('the right frame', () => keys.map((name) => placeOf(right, name)));
  const added = range(right.columns.length).filter((place) => !rightKeys.includes(place));
  const joined = (first?: unknown[], second?: unknown[]): unknown[] => [
    ...(first ?? left.columns.map((_, place) => second![rightKeys[leftKeys.indexOf(place)]] ?? null)),
    ...added.map((place) => (second ? second[place] : null)),
  ];
  const [inLeft, inRight] = [groupsOf(left, keys), groupsOf(right, keys)];
  const fromLeft = (row: unknown[]): unknown[][] =>
    inRight.get(keyOf(row, leftKeys))?.rows.map((other) => joined(row, other)) ??
    (how === 'inner' ? [] : [joined(row)]);
  const fromRight = (row: unknown[]): unknown[][] =>
    inLeft.get(keyOf(row, rightKeys))?.rows.map((other) => joined(other, row)) ?? [joined(undefined, row)];
  const rightAlone = how === 'outer' ? right.rows.filter((row) => !inLeft.has(keyOf(row, rightKeys))) : [];
  const named = (name: string, side: number): string =>
    shared.includes(name) && !keys.includes(name) ? name + suffixes[side] : name;
  return {
    columns: [...left.columns.map((name) => named(name, 0)), ...added.map((place) => named(right.columns[place], 1))],
    rows:
      how === 'right'
        ? right.rows.flatMap(fromRight)
        : [...left.rows.flatMap(fromLeft), ...rightAlone.flatMap(fromRight)],
  };
}

/** One below the other, with every column that any has. */
export function stackTables(tables: readonly Table[]): Table {
  const columns = [...new Set(tables.flatMap((table) => table.columns))];
  const rows = tables.flatMap((table) => {
    const places = columns.map((name) => table.columns.indexOf(name));
    return table.rows.map((row) => places.map((place) => row[place] ?? null));
  });
  return { columns, rows };
}
