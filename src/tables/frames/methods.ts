// Adds our methods to danfojs's classes, so that whatever it derives from a frame has them too.
import { inspect } from 'node:util';
import type { DataFrame, Series } from 'danfojs-node';
import { z } from 'zod';
import { check } from '../../core/check';
import { InputError } from '../../core/errors';
import { range } from '../../core/math';
import { DISPLAY, type MimeBundle } from '../../display/rich';
import { PLOT_KINDS, plotTable, type PlotOptions } from '../../figures/table-plot';
import { cellsOf, isMissing, isNumeric, listOf } from '../../results/cells';
import { tableBundle } from '../formats/grid';
import { merge } from './combine';
import { type Danfo, frameOf, isFrameOrSeries, labelledTable, tableOf } from './danfo';
import { groupFrame, groupMethods } from './groups';
import { watchHabits } from './habits';
import { checkColumnNames, pointFromMissingMethods, pointFromPandasNames } from './names';
import { pivotTable } from './reshape';
import { percentName, statisticOf } from './statistics';
import type { Columns, FrameMethods, PivotOptions, Plot, SortOptions } from './types';

const sortOptions = z.strictObject({
  ascending: z.union([z.boolean(), z.array(z.boolean())], 'must be true, false or a list of them').default(true),
  inplace: z.boolean().default(false),
});

export function addMethods({ DataFrame, prototypes }: Danfo): void {
  const { shared, frame, series, groups } = prototypes;
  if (DISPLAY in shared) return;
  // danfojs gives these only to a frame that is made directly.
  const { toCSV, toJSON, toExcel } = DataFrame.prototype;
  Object.assign(shared, { [DISPLAY]: display, [inspect.custom]: asText, toCSV, toJSON, toExcel });
  Object.assign(frame, frameMethods(frame as DataFrame, groups));
  Object.assign(series, seriesMethods(series));
  Object.assign(groups, groupMethods);
  for (const prototype of [frame, series]) Object.defineProperty(prototype, 'plot', { get: plotOf });
  checkColumnNames(frame);
  for (const prototype of [shared, frame, series, groups]) pointFromPandasNames(prototype);
  pointFromMissingMethods(prototypes);
  watchHabits(prototypes);
}

function display(this: DataFrame | Series): MimeBundle {
  const { columns, rows } = labelledTable(this, '');
  return tableBundle(columns, rows);
}

/** For `console.log`, which would print danfojs's inner fields, and every value twice. */
function asText(this: DataFrame | Series): unknown {
  return isFrameOrSeries(this) ? display.call(this)['text/plain'] : this;
}

function plotOf(this: DataFrame | Series): Plot {
  const plot = (options: PlotOptions = {}): ReturnType<Plot> =>
    plotTable(labelledTable(this, this.columns.includes('label') ? 'row label' : 'label'), options);
  const ofKinds = PLOT_KINDS.map((kind) => [
    kind,
    (options: PlotOptions = {}) => plot(typeof options === 'object' ? { ...options, kind } : options),
  ]);
  return Object.assign(plot, Object.fromEntries(ofKinds));
}

type OwnMethods = Omit<FrameMethods, 'plot'> & Record<string, unknown> & ThisType<DataFrame>;

/** danfojs makes each column a field of the frame, and a column with one of these names would break the frame. */
const OWN_FIELDS = ['index', 'values', 'columns', 'shape', 'dtypes', 'config'];

function frameMethods(prototype: DataFrame, groups: object): OwnMethods {
  const { drop, query } = prototype;
  const addFields = prototype['$setInternalColumnDataProperty'];
  const setColumn = prototype['$setColumnData'];
  return {
    groupby(columns) {
      return groupFrame(this, columns, groups) as ReturnType<DataFrame['groupby']>;
    },
    sortValues,
    sort_values: sortValues,
    pivot(options) {
      return frameOf(pivotTable(tableOf(this), options));
    },
    pivotTable: pivotByMean,
    pivot_table: pivotByMean,
    merge(right, options) {
      return merge(this, right, options);
    },
    describe,
    $setInternalColumnDataProperty(added?: string) {
      const names = added ? [added] : this.columns;
      if (!names.some((name) => OWN_FIELDS.includes(name))) return addFields.call(this, added);
      for (const name of names) if (name && !OWN_FIELDS.includes(name)) addFields.call(this, name);
    },
    // Given a series, danfojs would keep it in place of its values, and the column could not be read again.
    $setColumnData(name: string, given: unknown) {
      const cells = isFrameOrSeries(given) && given.$isSeries ? given.values : given;
      if (Object(cells) !== cells) return setColumn.call(this, name, Array(this.shape[0]).fill(cells));
      return setColumn.call(this, name, Array.isArray(cells) ? [...cells] : cells);
    },
    // Given one name, danfojs would also drop each column whose name is a part of it.
    drop(options?: Parameters<DataFrame['drop']>[0]) {
      return drop.call(this, options?.columns ? { ...options, columns: listOf(options.columns) } : options);
    },
    query(...given: Parameters<DataFrame['query']>) {
      if (typeof given[0] !== 'string') return query.apply(this, given);
      throw new InputError("query takes a condition, not text, as in frame.query(frame['igd'].lt(0.1))");
    },
  };
}

function pivotByMean(this: DataFrame, options: PivotOptions): DataFrame {
  return frameOf(pivotTable(tableOf(this), options, 'mean'));
}

/** danfojs sorts by one column only, and takes a missing value for 0, which is the best IGD. */
function sortValues(this: DataFrame, columns: Columns, options: SortOptions = {}): DataFrame {
  const { by, ...inPandasForm } = Object(columns).by ? Object(columns) : { by: columns };
  const { ascending, inplace } = check(sortOptions, by === columns ? options : inPandasForm, 'options');
  const table = tableOf(this);
  const keys = listOf<string>(by).map((name) => cellsOf(table, name));
  const rises = typeof ascending === 'boolean' ? keys.map(() => ascending) : ascending;
  if (rises.length !== keys.length) {
    throw new InputError(`ascending must have a value for each of the ${keys.length} columns, got ${rises.length}`);
  }
  const order = range(table.rows.length).sort((a, b) =>
    keys.reduce<number>((sign, cells, i) => sign || compareCells(cells[a], cells[b], rises[i]), 0),
  );
  const [rows, index] = [order.map((row) => [...table.rows[row]]), order.map((row) => this.index[row])];
  if (!inplace) return frameOf({ columns: [...table.columns], rows }, index);
  this.$setValues(rows as number[][]);
  this.$setIndex(index);
  return this;
}

function compareCells(first: unknown, second: unknown, rises: boolean): number {
  if (isMissing(first) || isMissing(second)) return Number(isMissing(first)) - Number(isMissing(second));
  const [a, b] = [first, second].map((cell) => (typeof cell === 'string' ? cell.toUpperCase() : (cell as number)));
  return (Number(a > b) - Number(a < b)) * (rises ? 1 : -1);
}

/** The rows of danfojs's own, which fails at a missing value. */
function describe(this: DataFrame): DataFrame {
  const table = tableOf(this);
  const columns = table.columns.filter((name) => isNumeric(cellsOf(table, name)));
  const statistics = ['count', 'mean', 'std', 'min', 'median', 'max', 'var'];
  const rows = statistics.map((each) => columns.map((name) => statisticOf(each, name)(cellsOf(table, name))));
  return frameOf({ columns, rows }, statistics.with(-1, 'variance'));
}

function seriesMethods(prototype: object): Record<string, unknown> & ThisType<Series> {
  const { boolOps } = prototype as { boolOps: (other: unknown, relation: string) => Series };
  return {
    quantile(share: number): number {
      return (statisticOf(percentName(share), this.columns[0])(this.values) as number | null) ?? NaN;
    },
    // Behind lt, gt and the rest. `null < 0.1` holds and `NaN < 0.1` does not, so a run with no score is not chosen.
    boolOps(other: unknown, relation: string): Series {
      const withNaN = (cells: readonly unknown[]): unknown[] => cells.map((cell) => cell ?? NaN);
      const cells = Array.isArray(other) ? other : (other as Series | null)?.values;
      const own = Object.create(this, { values: { value: withNaN(this.values) } });
      return boolOps.call(own, Array.isArray(cells) ? withNaN(cells) : other, relation);
    },
  };
}
