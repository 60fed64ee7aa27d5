// One frame from several.
import type { DataFrame, Series } from 'danfojs-node';
import { z } from 'zod';
import { check } from '../../core/check';
import { InputError, quote } from '../../core/errors';
import { frameOf, isFrameOrSeries, tableOf } from './danfo';
import { mergeTables, stackTables } from './reshape';
import type { MergeOptions } from './types';

const concatOptions = z.strictObject({ axis: z.literal([0, 1]).default(0) });

/** Joins the rows of two frames that agree in some columns, as pandas's `merge` does. */
export function merge(left: DataFrame, right: DataFrame, options: MergeOptions = {}): DataFrame {
  const [first, second] = framesIn([left, right], "merge takes two frames, as in merge(a, b, { on: 'seed' })");
  return frameOf(mergeTables(tableOf(first), tableOf(second), options));
}

/** Frames one below the other, with new row numbers. `axis: 1` puts them side by side, matched by their rows' labels. */
export function concat(frames: readonly (DataFrame | Series)[], options: { axis?: 0 | 1 } = {}): DataFrame {
  const given = framesIn(frames, 'concat takes a list of frames, as in concat([a, b])');
  const tables = given.map(tableOf);
  if (check(concatOptions, options, 'options').axis === 0) return frameOf(stackTables(tables));
  const labels = [...new Set(given.flatMap(({ index }) => index))];
  const byLabel = given.map(({ index }, i) => new Map(index.map((label, row) => [label, tables[i].rows[row]])));
  const rows = labels.map((label) =>
    tables.flatMap(({ columns }, i) => byLabel[i].get(label) ?? columns.map(() => null)),
  );
  return frameOf({ columns: tables.flatMap(({ columns }) => columns), rows }, labels);
}

function framesIn(given: unknown, usage: string): (DataFrame | Series)[] {
  if (!Array.isArray(given) || given.length === 0) {
    throw new InputError(`${usage}, got ${isFrameOrSeries(given) ? 'one frame' : quote(given)}`);
  }
  if (given.every(isFrameOrSeries)) return given;
  throw new InputError(`${usage}, got ${quote(given.find((each) => !isFrameOrSeries(each)))}. toFrame makes a frame`);
}
