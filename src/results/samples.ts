// What tables and figures are made from: one indicator's values, by problem and algorithm, whoever measured them.
import { z } from 'zod';
import { findLabel, InputError, quote, unknownName } from '../core/errors';
import { igdIndicator } from '../indicators/igd';
import type { Indicator } from '../indicators/indicator';
import { anIndicator, builtInIndicator, INDICATORS, plainIndicator } from '../indicators/registry';
import { FLAGGED_KEYS } from '../study/plan/measures';
import { STUDY_LIMITS } from '../study/plan/schema';
import { problemKey, type ProblemName } from '../study/plan/types';
import { type Caption, captionOf } from './caption';
import { type Conventions, conventionsOf } from './conventions';
import { gridOf, type SampleGrid } from './grid';
import { type RunsInput, runsOf, scoreTable } from './run-table';
import { has, type Runs, type TableIndicator, UNNAMED } from './runs';

export interface Samples extends SampleGrid, Caption {
  indicator: MeasuredIndicator;
  /** The table that they come from, with any scores that had to be added. */
  table: Runs;
}

export interface MeasuredIndicator extends Conventions {
  /** As a caption prints it: `IGD`. */
  name: string;
  goal: 'min' | 'max';
}

export interface IndicatorOption {
  /** `'igd'` (default), or any other that the runs have or that can be computed from their fronts. */
  indicator?: string | Indicator;
}

/** The options of whatever tests algorithms against a control. */
export interface ContrastOptions extends IndicatorOption {
  /** The label of the control, which the others are tested against. Default: MOPSO_RS, or without it the last. */
  against?: string;
  /** The significance level. Default: 0.05. */
  alpha?: number;
}

export const indicatorOptions = z.strictObject({ indicator: anIndicator().optional() });

export const contrastOptions = indicatorOptions.extend({
  against: z.string().optional(),
  alpha: z.number().gt(0).lt(1).default(0.05),
});

export function samplesOf(source: RunsInput, given?: string | Indicator): Samples {
  const { table, column } = withIndicator(runsOf(source), given);
  const runs = table.runs.filter((run) => has(run, column));
  for (const kind of ['algorithm', 'problem'] as const) {
    const count = new Set(runs.map(kind === 'problem' ? problemKey : (run) => run.algorithm)).size;
    if (count <= STUDY_LIMITS.entries) continue;
    throw new InputError(
      `the runs have more than the limit of ${STUDY_LIMITS.entries} ${kind}s: is that column the right one?`,
    );
  }
  const grid = gridOf(runs, column, table.isOfStudies ? table.sources.flatMap(({ planned }) => planned ?? []) : []);
  const indicator = { name: column.label, goal: goalOrRefusal(column), ...conventionsOf(table, column, grid) };
  return { table, indicator, ...grid, ...captionOf(table, column, grid) };
}

/** Finds the indicator among the table's, or else computes it from the fronts. */
function withIndicator(table: Runs, given?: string | Indicator): { table: Runs; column: TableIndicator } {
  const { runs, indicators, isOfStudies } = table;
  if (runs.length === 0) throw new InputError(`the ${isOfStudies ? 'study has no finished run' : 'table has no run'}`);
  const wanted = given ?? (indicators.length === 1 && !isOfStudies ? indicators[0].label : 'igd');
  const name = typeof wanted === 'string' ? wanted : wanted.name;
  const columnIn = (each: Runs): TableIndicator | undefined =>
    each.indicators.find(
      (column) => plainIndicator(column.label) === plainIndicator(name) && each.runs.some((run) => has(run, column)),
    );
  const held = columnIn(table);
  const hasFronts = runs.some(({ front }) => front);
  if (held && (typeof wanted === 'string' || !hasFronts)) return { table, column: held };

  const labels = indicators.map((column) => (isOfStudies ? column.name : column.label));
  const indicator = typeof wanted === 'string' ? builtInIndicator(wanted) : wanted;
  const scored = indicator && hasFronts ? scoreTable(table, [indicator]) : table;
  const column = columnIn(scored);
  if (column ?? held) return column ? { table: scored, column } : { table, column: held! };
  if (indicator && isOfStudies) {
    const isFlag = FLAGGED_KEYS.some((key) => key === indicator.name);
    const field = isFlag
      ? `${indicator.name}: true`
      : `indicators: [${typeof wanted === 'string' ? `'${indicator.name}'` : name}]`;
    const hint = indicator === igdIndicator ? '' : `: put ${field} in the plan, and run it again`;
    throw new InputError(`no run of the study has ${indicator.label}${hint}`);
  }
  if (given === undefined) {
    throw new InputError(`the runs have ${labels.join(', ')}: choose with --indicator (in code, the option indicator)`);
  }
  if (indicator) throw new InputError(`no run of the table has ${indicator.label}. The runs have ${labels.join(', ')}`);
  throw unknownName(
    'indicator',
    name,
    isOfStudies ? [...new Set([...INDICATORS.map(({ name }) => name), ...labels])] : labels,
  );
}

function goalOrRefusal({ label, goal }: TableIndicator): Indicator['goal'] {
  if (goal) return goal;
  const naming = label === UNNAMED ? ', or name the indicator with --indicator (the option indicator)' : '';
  throw new InputError(
    `is ${quote(label)} better when higher or lower? ` +
      `Give --better higher or --better lower (in code, the option better of readResults or runTable)${naming}`,
  );
}

/** The column that the others are compared with. */
export function controlOf({ algorithms }: Samples, against: string | undefined): number {
  const usual = algorithms.includes('MOPSO_RS') ? 'MOPSO_RS' : algorithms.at(-1)!;
  return algorithms.indexOf(findLabel('algorithm', against ?? usual, algorithms));
}

/** A value turned so that smaller is better. */
export function asCost(value: number, { goal }: MeasuredIndicator): number {
  return goal === 'min' ? value : -value;
}

/** A few words on how the indicator was measured on these problems, if it needs any. */
export function basisOf({ bases }: MeasuredIndicator, problems: readonly ProblemName[]): string[] {
  const used = new Set(problems.flatMap((each) => bases?.get(problemKey(each)) ?? []));
  return used.size > 1 ? ['mixed conventions'] : [...used];
}
