// Names that a user gets wrong: of columns, and of methods that pandas spells in another way.
import type { DataFrame } from 'danfojs-node';
import { InputError, messageOf } from '../../core/errors';
import { say } from '../../display/progress';
import { listOf, placeOf } from '../../results/cells';
import type { Danfo } from './danfo';

type Method = (this: DataFrame, ...given: unknown[]) => unknown;

const field = (options: unknown, name: string): unknown[] => listOf(Object(options)[name] ?? []);

/** The columns that each of danfojs's methods is told of. Left alone, some would answer wrongly and say nothing. */
const NAMED_COLUMNS: Record<string, (given: unknown[], frame: DataFrame) => unknown[]> = {
  column: ([name]) => [name],
  asType: ([name]) => [name],
  at: ([, name]) => [name],
  addColumn: ([, , options]) => field(options, 'atIndex').filter((place) => typeof place === 'string'),
  drop: ([options]) => field(options, 'columns'),
  fillNa: ([, options]) => field(options, 'columns'),
  getDummies: ([options]) => field(options, 'columns'),
  replace: ([, , options]) => field(options, 'columns'),
  setIndex: ([options]) => field(options, 'column'),
  rename([names, options]) {
    if (typeof Object(names).columns === 'object') {
      throw new InputError("rename takes the names alone, as in frame.rename({ igd: 'IGD' })");
    }
    return Object(options).axis === 0 ? [] : Object.keys(Object(names));
  },
  // "a:c" is a range of columns, and either end may be left out.
  loc: ([options], { columns }) =>
    field(options, 'columns').flatMap((name) =>
      typeof name === 'string' && !columns.includes(name) ? name.split(':').filter(Boolean) : [name],
    ),
};

/** These only warn, since a program may count on their passing over a column that is not there. */
const FORGIVING = ['at', 'rename'];

export function checkColumnNames(framePrototype: object): void {
  const methods = framePrototype as Record<string, Method>;
  for (const [name, columnsIn] of Object.entries(NAMED_COLUMNS)) {
    const method = methods[name];
    methods[name] = function (...given) {
      try {
        for (const column of columnsIn(given, this)) placeOf(this, column);
      } catch (error) {
        if (!FORGIVING.includes(name)) throw error;
        say(`${name}: ${messageOf(error)}`);
      }
      return method.apply(this, given);
    };
  }
}

/** Has `reset_index` and `dropna` say that they are `resetIndex` and `dropNa`. Their arguments differ from pandas's. */
export function pointFromPandasNames(prototype: object): void {
  for (const name of Object.getOwnPropertyNames(prototype).filter((each) => /^[a-z]+[A-Z]/.test(each))) {
    const spellings = [name.replace(/[A-Z]+/g, '_$&').toLowerCase(), name.toLowerCase()];
    for (const spelling of spellings.filter((each) => !(each in prototype))) {
      refuse(prototype, spelling, `pandas's ${spelling} is called ${name} here`);
    }
  }
}

const FOR_BOTH = {
  tolist: '.values',
  to_list: '.values',
  to_numpy: '.values',
  isnull: '.isNa()',
  hist: '.plot.hist()',
  boxplot: '.plot.box()',
};

/** What stands in for the methods of pandas that danfojs lacks. */
const STAND_INS: Record<'frame' | 'series', Record<string, string>> = {
  frame: {
    ...FOR_BOTH,
    info: '.shape, .ctypes or .describe()',
    assign: '.addColumn(name, values)',
    groupBy: '.groupby(columns)',
    unstack: '.pivot({ index, columns, values })',
    iterrows: '.toJSON(), which gives an object for each row',
    to_dict: '.toJSON()',
    nsmallest: '.sortValues(column).head(n)',
    nlargest: '.sortValues(column, { ascending: false }).head(n)',
  },
  series: {
    ...FOR_BOTH,
    idxmin: 'series.index[series.argMin()]',
    idxmax: 'series.index[series.argMax()]',
    isin: '.map((value) => list.includes(value))',
    between: 'series.ge(low).and(series.le(high))',
  },
};

export function pointFromMissingMethods(prototypes: Danfo['prototypes']): void {
  for (const kind of ['frame', 'series'] as const) {
    for (const [name, standIn] of Object.entries(STAND_INS[kind])) {
      refuse(prototypes[kind], name, `there is no ${name} here: use ${standIn}`);
    }
  }
}

function refuse(prototype: object, name: string, message: string): void {
  const value = (): never => {
    throw new InputError(message);
  };
  Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}
