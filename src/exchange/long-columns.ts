// What each column of a long table holds, by its name.
import { InputError, option, plainName, quote } from '../core/errors';
import { isNumeric } from '../files/tabular/numbers';
import type { Grid, ReadOptions } from '../files/tabular/reading';
import { readTable, Table } from '../files/tabular/table';
import { knownIndicator, plainIndicator } from '../indicators/registry';
import { columnNamed, UNNAMED } from '../results/runs';
import { listed } from '../display/words';

const NAMES = {
  algorithm: ['algorithm', 'AlgorithmName', 'algo', 'alg', 'method', 'solver', 'optimizer', 'optimiser'],
  problem: ['problem', 'ProblemName', 'instance', 'benchmark', 'function'],
  run: ['seed', 'run', 'ExecutionId', 'RunId', 'repeat', 'repetition', 'trial'],
  objectives: ['objectives', 'M', 'nObj'],
  indicator: ['IndicatorName', 'indicator', 'metric'],
  value: ['IndicatorValue', 'value'],
};
/** The columns of our runs.csv that hold no indicator. The first two mark a table as ours. */
const OWN = ['evaluations', 'failures', 'leastViolation', 'convention', 'reference'];
const INDEX = /^(?:|unnamed0|index|id)$/;
const MOST_COLUMNS = 1_000;

export type Places = Record<keyof typeof NAMES, number>;

/** A title such as `May, 2024` passes for data, so the header is also looked for among the first rows. */
export async function readHeaded(path: string, options: ReadOptions): Promise<Table> {
  const expected = Object.values(NAMES).flat();
  const table = await readTable(path, options, expected);
  if (options.header === false || table.grid.stated || table.column(...NAMES.algorithm) >= 0) return table;
  const named = table.sample.find(({ cells }) =>
    [NAMES.algorithm, NAMES.problem].every((names) =>
      names.some((name) => cells.some((cell) => plainName(String(cell)) === plainName(name))),
    ),
  );
  if (!named) return table;
  const below = await readTable(path, { ...options, skip: named.line - 1 }, expected);
  below.notes.push(`${path}: skipped what is above ${table.grid.unit} ${named.line} as a title`);
  return below;
}

/** The table with these columns alone, for reading numbers: a label such as `0.5` must not decide the decimal mark. */
export function numbersOf(table: Table, columns: readonly number[], { decimal }: ReadOptions): Table {
  const { grid, header, path, notes, rows } = table;
  const kept = new Set(columns);
  const each: Grid['each'] = (visit) =>
    void rows.some(({ line, cells }) => visit({ line, cells: cells.map((cell, i) => (kept.has(i) ? cell : '')) }));
  return new Table({ ...grid, stated: { header }, each }, { path, notes, decimal }, []);
}

export function isOwnTable(table: Table): boolean {
  return ['objectives', 'seed', ...OWN.slice(0, 2)].every((name) => table.column(name) >= 0);
}

export function placesIn(table: Table): Places {
  const { path, header } = table;
  if (header && header.length > MOST_COLUMNS) {
    throw new InputError(`${path} has more than the limit of ${MOST_COLUMNS} columns: write a row for each run`);
  }
  const at = Object.fromEntries(Object.entries(NAMES).map(([key, names]) => [key, table.column(...names)])) as Places;
  const needed = (['algorithm', 'problem', 'run'] as const).filter((key) => at[key] < 0);
  if (needed.length === 0 && (at.indicator < 0 || at.value >= 0)) return at;
  const wanted = 'a header with algorithm, problem, run, and value or the name of each indicator';
  if (!header) throw new InputError(`${path} has no header. It needs ${wanted}. For a front, use mopso score`);
  const [missing = 'value'] = needed;
  throw new InputError(
    `${path} has no column "${missing}" (or ${NAMES[missing].filter((name) => name !== missing).join(', ')}) ` +
      `among ${quote(header)}. It needs ${wanted}`,
  );
}

/** Each column of values, with its indicator. That is `null` where another column names it. */
export function valueColumns(table: Table, at: Places, unnamed: string): [number, string | null][] {
  const { path, notes } = table;
  const header = table.header!;
  const taken = [...Object.values(at), ...(isOwnTable(table) ? OWN.map((name) => table.column(name)) : [])];
  const rest = [...header.keys()].filter((i) => !taken.includes(i));
  const isIndicator = (i: number): boolean =>
    knownIndicator(header[i]) !== undefined ||
    (!INDEX.test(plainName(header[i])) && table.rows.some(({ cells }) => isNumeric(cells[i] ?? '')));
  const wide = at.indicator >= 0 ? [] : rest.filter(isIndicator);
  const unread = rest.filter((i) => !wide.includes(i)).map((i) => (header[i] ? quote(header[i]) : String(i + 1)));
  if (unread.length > 0) notes.push(`${path}: left out column${unread.length > 1 ? 's' : ''} ${listed(unread)}`);
  if (at.indicator >= 0) return [[at.value, null]];

  const columns = wide.map((i): [number, string] => [i, columnNamed(header[i]).label]);
  const isNamed = columns.some(([, name]) => plainIndicator(name) === plainIndicator(unnamed));
  if (at.value >= 0) columns.push([at.value, isNamed ? UNNAMED : unnamed]);
  if (at.value >= 0 && !isNamed && unnamed !== UNNAMED) notes.push(`${path}: took its values as ${unnamed}`);
  if (columns.length === 0) {
    throw new InputError(
      `${path} has no column of values among ${quote(header)}. If a sign parts its cells, ` +
        `name it, as in ${option('delimiter', 'semicolon')}`,
    );
  }
  const names = columns.map(([, name]) => plainIndicator(name));
  const twin = columns.find((_, i) => names.indexOf(names[i]) !== i);
  if (twin) throw new InputError(`${path} has two columns of ${twin[1]}: rename or remove one`);
  return columns;
}
