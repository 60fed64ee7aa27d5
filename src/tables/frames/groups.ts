// danfojs's groups, with medians and quantiles, exact keys, and missing values skipped.
import type { DataFrame } from 'danfojs-node';
import { InputError, unknownName } from '../../core/errors';
import { DISPLAY, type MimeBundle } from '../../display/rich';
import { counted } from '../../display/words';
import { cellsOf, groupsOf, isMissing, isNumeric, listOf, numbersIn, placeOf } from '../../results/cells';
import { frameOf, tableOf } from './danfo';
import { percentName, statisticOf, takesText } from './statistics';
import type { Columns, GroupMethods, Statistic } from './types';

type CellsByColumn = Record<string, unknown[]>;

/** The inside of danfojs's `Groupby`. Each group has a label, which is its keys joined by hyphens. */
export interface Groups extends GroupMethods {
  keyCol: string[];
  columnName: string[];
  /** The columns that `col` chose. */
  groupColNames?: string[];
  colDict: Record<string, CellsByColumn>;
  keyToValue: Record<string, unknown[]>;
  /** The labels, in the order of a result's rows. */
  colKeyDict(groups: object): string[];
  groupMathLog(values: number[], statistic: string): unknown[];
  toDataFrame(groups: Record<string, CellsByColumn>): DataFrame;
}

const DESCRIPTION = ['count', 'mean', 'std', 'min', '25%', '50%', '75%', 'max'];
/** These give a value for each row. */
const RUNNING: unknown[] = ['cumsum', 'cumprod', 'cummin', 'cummax'];

export function groupFrame(frame: DataFrame, by: Columns, prototype: object): object {
  const [table, keyCol] = [tableOf(frame), listOf(by ?? [])];
  if (keyCol.length === 0) throw new InputError("groupby takes a column or a list of them, as in groupby('algorithm')");
  const groups: Groups = Object.create(prototype);
  Object.assign(groups, { keyCol, columnName: table.columns, colDict: {}, keyToValue: {} });
  for (const group of groupsOf(table, keyCol).values()) {
    let label = group.keys.join('-');
    // ("a-b", "c") and ("a", "b-c") are two groups.
    while (label in groups.colDict) label += "'";
    groups.keyToValue[label] = group.keys;
    groups.colDict[label] = Object.fromEntries(table.columns.map((name) => [name, cellsOf(group, name)]));
  }
  // For pandas's groupby('algorithm')['igd'].
  for (const name of table.columns.filter((each) => !(each in groups))) {
    Object.defineProperty(groups, name, { get: () => groups.col(name) });
  }
  return groups;
}

export const groupMethods: GroupMethods & Record<string | symbol, unknown> & ThisType<Groups> = {
  col(columns) {
    const names = columns === undefined ? otherColumns(this) : listOf(columns);
    for (const name of names) placeOf({ columns: this.columnName }, name);
    const chosen = (cells: CellsByColumn): CellsByColumn =>
      Object.fromEntries(names.map((name) => [name, cells[name]]));
    const colDict = Object.fromEntries(Object.entries(this.colDict).map(([label, cells]) => [label, chosen(cells)]));
    const columnName = [...new Set([...this.keyCol, ...names])];
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, {
      colDict,
      columnName,
      groupColNames: names,
    });
  },

  getGroup(keys) {
    const spell = (values: readonly unknown[]): string => JSON.stringify(values.map(String));
    const label = Object.keys(this.colDict).find((each) => spell(this.keyToValue[each]) === spell(listOf(keys)));
    if (label !== undefined) return this.toDataFrame({ [label]: this.colDict[label] });
    const known = Object.values(this.keyToValue).map((values) => values.join(' / '));
    throw unknownName('group', listOf(keys).join(' / '), known);
  },

  median() {
    return this.agg('median');
  },

  quantile(shares) {
    return this.agg(listOf(shares).map(percentName));
  },

  describe() {
    return this.agg(DESCRIPTION);
  },

  /** danfojs's own `mean`, `count` and the rest come here. */
  operations(statistic: string): DataFrame {
    return this.agg(statistic);
  },

  agg(statistics) {
    const isByColumn = typeof statistics === 'object' && statistics !== null && !Array.isArray(statistics);
    const forAll = listOf(statistics as Statistic);
    const wanted = isByColumn
      ? Object.entries(statistics).map(([name, own]) => [name, listOf<Statistic>(own)] as const)
      : (this.groupColNames ?? columnsFor(this, forAll)).map((name) => [name, forAll] as const);
    return summarise(
      this.col(wanted.map(([name]) => name)),
      wanted.flatMap(([name, own]) => own.map((statistic) => [name, statistic] as const)),
    );
  },

  [DISPLAY](): MimeBundle {
    const groups = counted([Object.keys(this.colDict).length], 'group');
    return { 'text/plain': `${groups} by ${this.keyCol.join(', ')}. For a table, add .median() or .describe().` };
  },
};

function otherColumns({ columnName, keyCol }: Groups): string[] {
  return columnName.filter((name) => !keyCol.includes(name));
}

/** Where no column was chosen, text is left out of what needs numbers. */
function columnsFor(groups: Groups, statistics: readonly Statistic[]): string[] {
  const holdsNumbers = (name: string): boolean =>
    Object.values(groups.colDict).every((cells) => isNumeric(cells[name]));
  return otherColumns(groups).filter((name) => statistics.every(takesText) || holdsNumbers(name));
}

function summarise(groups: Groups, wanted: readonly (readonly [column: string, Statistic])[]): DataFrame {
  if (wanted.length === 0) {
    throw new InputError("there is nothing to summarise: name a column of numbers, as in agg({ igd: 'median' })");
  }
  if (new Set(wanted.map(([, statistic]) => RUNNING.includes(statistic))).size > 1) {
    throw new InputError(`${RUNNING.join(', ')} give a value for each row: ask for them apart from other statistics`);
  }
  const makers = wanted.map(([name, statistic]) => columnMaker(groups, name, statistic));
  const rows = groups.colKeyDict(groups.colDict).flatMap((label) => {
    const made = makers.map((make, i) => make(groups.colDict[label][wanted[i][0]]));
    return made[0].map((_, row) => [...groups.keyToValue[label], ...made.map((cells) => cells[row])]);
  });
  const names = wanted.map(([name, each]) => `${name}_${suffixOf(each, name)}`);
  return frameOf({ columns: [...groups.keyCol, ...names], rows });
}

function suffixOf(statistic: Statistic, column: string): string {
  if (typeof statistic !== 'function') return statistic;
  // JavaScript names the function in { igd: (values) => … } after its key.
  return ['', column].includes(statistic.name) ? 'value' : statistic.name;
}

/** What a group's cells of one column become in the result. */
function columnMaker(groups: Groups, name: string, statistic: Statistic): (cells: unknown[]) => unknown[] {
  if (statistic !== 'mode' && !RUNNING.includes(statistic)) {
    const compute = statisticOf(statistic, name);
    return (cells) => [compute(cells)];
  }
  return (cells) => {
    const numbers = numbersIn(cells, name);
    const values = numbers.length > 0 ? groups.groupMathLog(numbers, statistic as string) : [null];
    let next = 0;
    return statistic === 'mode' ? values : cells.map((cell) => (isMissing(cell) ? null : values[next++]));
  };
}
