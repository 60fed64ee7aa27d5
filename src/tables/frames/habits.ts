// What works in pandas, and in JavaScript would give undefined or NaN without a word.
import type { DataFrame, Series } from 'danfojs-node';
import { quote, unknownName } from '../../core/errors';
import { say } from '../../display/progress';
import { type Danfo, isFrameOrSeries } from './danfo';

/** Node, `await` and test runners ask any object for these. */
const PROBED = /^(\$|_|@@|(then|length|size|type|name|href|data|toJSON)$)/;
const CHOOSING_ROWS = "frame.query(frame['igd'].lt(0.1))";

/** These only warn, since a program may look for a column that is not there, or keep a field of its own on a frame. */
export function watchHabits({ shared, frame, series, groups }: Danfo['prototypes']): void {
  onUnknownFields(shared, { get: warnOfField, set: addAsColumn });
  onUnknownFields(groups, { get: (name, { columnName = [] }) => warnOfSpelling(name, columnName) });
  for (const [prototype, example] of [
    [frame, "({ rows: [0], columns: ['igd'] })"],
    [series, '([0])'],
  ] as const) {
    for (const method of ['loc', 'iloc']) {
      const call = method === 'loc' ? example : example.replace("'igd'", '1');
      const get = (): void => say(`${method} is a function here: ${method}${call}`);
      onUnknownFields(Reflect.get(prototype, method), { get });
    }
  }
  Object.defineProperty(shared, Symbol.toPrimitive, { value: toPrimitive });
}

interface Watchers {
  get(name: string, owner: DataFrame): unknown;
  /** True if it has dealt with the value. */
  set?(name: string, value: unknown, owner: DataFrame): boolean;
}

/** At the end of the chain of prototypes, where it costs nothing to the fields that exist. */
function onUnknownFields(object: object, { get, set }: Watchers): void {
  const watched = new Proxy(Object.create(Object.getPrototypeOf(object)), {
    get(rest, name, owner) {
      if (typeof name === 'string' && !(name in rest) && !PROBED.test(name)) get(name, owner);
      return Reflect.get(rest, name, owner);
    },
    set: (rest, name, value, owner) =>
      (typeof name === 'string' && !name.startsWith('$') && set?.(name, value, owner)) ||
      Reflect.set(rest, name, value, owner),
  });
  Object.setPrototypeOf(object, watched);
}

function warnOfField(name: string, owner: DataFrame): void {
  if (!isFrameOrSeries(owner)) return;
  // A series in brackets has become its printed table.
  if (name.includes('\n')) say(`Brackets choose a column. To choose rows, write ${CHOOSING_ROWS}`);
  else if (!/^-?\d+$/.test(name)) warnOfSpelling(name, owner.$isSeries ? [] : owner.columns);
  else say(`Brackets do not choose a row. Write ${owner.$isSeries ? 'series.iat(0)' : 'frame.iloc({ rows: [0] })'}`);
}

function warnOfSpelling(name: string, known: readonly string[]): void {
  const { message } = unknownName('column', name, known);
  if (message.includes(': did you mean')) say(message);
}

function addAsColumn(name: string, value: unknown, owner: DataFrame): boolean {
  if (!isFrameOrSeries(owner) || owner.$isSeries) return false;
  const [rows] = owner.shape;
  const cells = isFrameOrSeries(value) && value.$isSeries ? value.values : value;
  if (Array.isArray(cells) && cells.length === rows) {
    owner.addColumn(name, [...cells], { inplace: true });
    return true;
  }
  say(`${quote(name)} did not become a column: that takes a series or a list of ${rows}, as in Array(${rows}).fill(1)`);
  return false;
}

function toPrimitive(this: DataFrame | Series, hint: string): string {
  if (hint === 'number') {
    say('A frame or series is not a number. For * and <, use methods such as mul and lt. Its numbers are in .values');
  }
  return this.toString();
}
