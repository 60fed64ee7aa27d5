// What our frames have beyond danfojs's. scripts/danfo-types.mjs adds these to the declarations of its classes.
import type { DataFrame } from 'danfojs-node';
import type Groupby from 'danfojs-node/dist/danfojs-base/aggregators/groupby';
import type { Figure } from '../../figures/figure';
import type { PlotKind, PlotOptions } from '../../figures/table-plot';

/** A column's name, or several. */
export type Columns = string | readonly string[];

/** A name such as `'median'`, a quantile such as `'25%'`, or your own function of the values that are not missing. */
export type Statistic = string | ((values: number[]) => number);

export interface PivotOptions {
  /** The columns whose values name the rows. */
  index: Columns;
  /** The column whose values become columns. */
  columns: string;
  /** The column that fills the table. */
  values: string;
  /** Makes one value of the several that meet in a cell. */
  aggfunc?: Statistic;
}

export interface MergeOptions {
  /** The columns that must agree. Default: all that both frames have. */
  on?: Columns;
  /** Whose rows stay if they have no partner. Default: `'inner'`, nobody's. */
  how?: 'inner' | 'left' | 'right' | 'outer';
  /** Tell apart the other columns that both frames have. Default: `['_x', '_y']`. */
  suffixes?: readonly [string, string];
}

export interface SortOptions {
  /** One for all the columns, or one for each. */
  ascending?: boolean | readonly boolean[];
  inplace?: boolean;
}

/** `plot({ kind: 'box', y: 'igd' })`, or `plot.box({ y: 'igd' })`. */
export interface Plot extends Record<PlotKind, (options?: Omit<PlotOptions, 'kind'>) => Figure> {
  (options?: PlotOptions): Figure;
}

export interface FrameMethods {
  readonly plot: Plot;
  groupby(columns: Columns): Groupby;
  /** Missing values come last. */
  sortValues(columns: Columns, options?: SortOptions): DataFrame;
  /** A wide table. Several values in one cell need `aggfunc`. */
  pivot(options: PivotOptions): DataFrame;
  /** As `pivot`, with the mean as the default `aggfunc`. */
  pivotTable(options: PivotOptions): DataFrame;
  merge(right: DataFrame, options?: MergeOptions): DataFrame;
}

export interface SeriesMethods {
  readonly plot: Plot;
  /** NaN if all values are missing. */
  quantile(share: number): number;
}

export interface GroupMethods {
  col(columns?: Columns): this;
  getGroup(keys: string | number | readonly (string | number)[]): DataFrame;
  median(): DataFrame;
  /** Gives columns such as `igd_25%`. */
  quantile(shares: number | readonly number[]): DataFrame;
  /** The count, mean, standard deviation, least value, quartiles and greatest value. */
  describe(): DataFrame;
  agg(statistics: Statistic | readonly Statistic[] | Record<string, Statistic | readonly Statistic[]>): DataFrame;
}
