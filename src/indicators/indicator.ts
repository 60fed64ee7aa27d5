import { z } from 'zod';
import { aFunction, aRevision, check } from '../core/check';
import { InputError, messageOf, quote } from '../core/errors';
import { Matrix } from '../core/matrix';
import type { Convention } from '../core/problem';
import type { HypervolumeEstimate } from './hypervolume/sampling';
import type { Reference } from './reference';

/** What `defineIndicator` takes. */
export interface IndicatorDefinition {
  /** The name of its column. */
  readonly name: string;
  /** Whether lower or higher is better. */
  readonly goal: 'min' | 'max';
  /** Change it when `measure` changes: stored scores of another revision are not used. */
  readonly revision?: string | number;
  /**
   * Takes a run's non-dominated points, at least one, and the reference front. Both are minimised and on the scale of
   * the problem's convention. They are copies, which it may change.
   */
  measure(points: number[][], reference: number[][]): number;
}

/** A measure of a front's quality. Made by `defineIndicator`. */
export interface Indicator extends IndicatorDefinition {
  /** As a caption prints it: `IGD+`. */
  readonly label: string;
  /** What a store knows its scores by, where it was loaded from a module. */
  readonly key?: string;
  /** What other tools call it. */
  readonly aliases?: readonly string[];
  /** For captions: the words after "IGD is", for each convention or for both. */
  readonly meaning?: string | Readonly<Record<Convention, string>>;
  /** A clause on how another tool's number of this name differs. */
  readonly elsewhere?: string;
  /** Used in place of `measure`, where copying the points would be slow or the scale is not enough. */
  measureFlat?(points: Matrix, reference: Reference): number | HypervolumeEstimate;
}

/** A number under each indicator's name. An estimate's error stands beside it, as `hvEstimate` does beside `hv`. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a cell must compile `run.width * 2` for any indicator
export type Scores = Record<string, any>;

/** Scores stand in one row with these. */
const COLUMNS = new Set(
  [
    'algorithm problem objectives seed run source budget convention reference indicator value',
    'evaluations failures failureCauses leastViolation hvEstimate curve front',
  ].flatMap((line) => line.toLowerCase().split(' ')),
);

const definitionSchema = z.strictObject({
  name: z
    .string()
    .min(1)
    .max(200)
    .refine((name) => !COLUMNS.has(name.toLowerCase()) && !(name in {}), 'must not be a field that runs already have'),
  goal: z.enum(['min', 'max']),
  revision: aRevision().optional(),
  measure: aFunction<IndicatorDefinition['measure']>(),
});

/** Your own indicator, for `score`, a plan's `indicators` and a table of runs. */
export function defineIndicator(definition: IndicatorDefinition): Indicator {
  const checked = check(definitionSchema, definition, 'the indicator');
  return { ...checked, label: checked.name };
}

export function isIndicator(value: unknown): value is Indicator {
  const { name, label, goal, measure } = Object(value);
  return [name, label, goal].every((fact) => typeof fact === 'string') && typeof measure === 'function';
}

/** The one way in which a set is scored. The points are minimised, and not yet scaled. */
export function measure(indicators: readonly Indicator[], points: Matrix, reference: Reference): Scores {
  const scores: Scores = {};
  for (const indicator of indicators) {
    const result = indicator.measureFlat?.(points, reference) ?? measureRows(indicator, points, reference);
    const { value, ...error } = typeof result === 'number' ? { value: result } : result;
    scores[indicator.name] = value;
    if (typeof result !== 'number') scores[`${indicator.name}Estimate`] = error;
  }
  return scores;
}

function measureRows(indicator: Indicator, points: Matrix, reference: Reference): number {
  // A run that found nothing must rank last, whatever a formula would make of no points.
  if (points.rows === 0) return indicator.goal === 'min' ? Infinity : -Infinity;
  const subject = `the indicator ${quote(indicator.name)}`;
  let value: unknown;
  try {
    value = indicator.measure(reference.scale(points).toArrays(), reference.front.toArrays());
  } catch (cause) {
    throw new InputError(`${subject} threw: ${messageOf(cause)}`, { cause });
  }
  if (typeof value === 'number' && !Number.isNaN(value)) return value;
  throw new InputError(`${subject} must return a number, got ${quote(value)} for a front of size ${points.rows}`);
}
