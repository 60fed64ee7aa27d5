// Optuna's `trials_dataframe()`: a row for each trial, with the objectives in `values_0`, `values_1`…
import { quote } from '../../core/errors';
import { isMissing } from './numbers';
import type { FileRow } from './reading';
import type { Table } from './table';

const UNFINISHED = /(?:fail|pruned|running|waiting)$/i;

/** The columns of the objectives, if the table is Optuna's. */
export function optunaObjectives({ header }: Table): number[] | undefined {
  if (!header?.some((name) => /^(?:number|state)$/i.test(name))) return undefined;
  const columns = columnsLike(header, /^values[_ ]/i);
  const numberOf = (i: number): number => Number(header[i].slice('values_'.length));
  return columns.length > 1 ? columns.sort((a, b) => numberOf(a) - numberOf(b) || 0) : undefined;
}

/** Visits the rows, but for the trials that Optuna itself would keep off its front. */
export function eachSoundTrial(table: Table, visit: Parameters<Table['each']>[0]): void {
  const objectives = optunaObjectives(table);
  if (!objectives) return table.each(visit);
  const state = table.column('state');
  const constraints = columnsLike(table.header!, /^system_attrs_constraints(?::|$)/i);
  // Older versions write all the constraints in one cell, as `(0.5, -1.0)`.
  const isBroken = (text: string): boolean =>
    text.split(/, |[()[\]]|,\)/).some((part) => parseFloat(part.replace(',', '.')) > 0);
  const faultOf = (row: FileRow): string | undefined => {
    if (UNFINISHED.test(table.text(row, state))) return `whose state is ${quote(table.text(row, state))}`;
    if (objectives.every((i) => isMissing(row.cells[i]))) return 'with no values';
    return constraints.some((i) => isBroken(table.text(row, i))) ? 'with a broken constraint' : undefined;
  };
  const faults = new Map<string, { first: FileRow; count: number }>();
  table.each((row, isAfterGap) => {
    const fault = faultOf(row);
    if (!fault) return visit(row, isAfterGap);
    const { first = row, count = 0 } = faults.get(fault) ?? {};
    return void faults.set(fault, { first, count: count + 1 });
  });
  for (const [fault, { first, count }] of faults) {
    table.notes.push(`${table.where(first)}: left out a trial ${fault}${count > 1 ? `, and ${count - 1} more` : ''}`);
  }
}

function columnsLike(header: readonly string[], form: RegExp): number[] {
  return [...header.keys()].filter((i) => form.test(header[i]));
}
