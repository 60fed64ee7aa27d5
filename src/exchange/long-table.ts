// A table with a row for each run, or for each run and indicator.
import { InputError } from '../core/errors';
import { groupBy } from '../core/math';
import { isMissing } from '../files/tabular/numbers';
import type { FileRow, ReadOptions } from '../files/tabular/reading';
import type { Table } from '../files/tabular/table';
import {
  type FiledRun,
  IndicatorColumns,
  type Part,
  runKey,
  type RunRecord,
  runTitle,
  type Scoring,
  UNNAMED,
} from '../results/runs';
import { counted } from '../display/words';
import { STUDY_LIMITS } from '../study/plan/schema';
import { problemKey } from '../study/plan/types';
import { splitSize } from './folder-names';
import { isOwnTable, numbersOf, type Places, placesIn, readHeaded, valueColumns } from './long-columns';

/** As many as the largest study has. */
const MOST_VALUES = 3 * STUDY_LIMITS.runs;

/** `unnamed` is the indicator of a column called `value`. */
export async function readLongTable(
  path: string,
  options: ReadOptions,
  unnamed = UNNAMED,
): Promise<Part & { notes: string[] }> {
  const table = await readHeaded(path, options);
  const at = placesIn(table);
  const isOwn = isOwnTable(table);
  const columns = valueColumns(table, at, unnamed);
  if (table.rows.length * columns.length > MOST_VALUES) {
    throw new InputError(`${path} has more than the limit of ${MOST_VALUES} values: remove columns, or split it`);
  }
  const numbers = numbersOf(table, [at.objectives, ...columns.map(([column]) => column)], options);
  const runs = new Map<string, Required<Pick<FiledRun, 'lines'>> & RunRecord>();
  const indicators = new IndicatorColumns();
  const scorings = new Map<string, Scoring>();
  const gaps: { row: FileRow; label: string }[] = [];
  for (const row of table.rows) {
    const name = runIn(numbers, row, at);
    const key = runKey(name);
    // With no prototype, since a file may call an indicator anything.
    if (!runs.has(key))
      runs.set(key, { ...name, source: path, scores: Object.create(null), lines: Object.create(null) });
    const run = runs.get(key)!;
    if (isOwn && !scorings.has(problemKey(run))) scorings.set(problemKey(run), scoringIn(table, row, run));
    for (const [column, label] of columns) {
      const given = label ?? labelIn(table, row, at.indicator);
      const indicator = indicators.named(given);
      if (indicator.name in run.lines) {
        throw new InputError(
          `${table.where(row)}: ${runTitle(run)} is given twice, first in ${table.grid.unit} ` +
            `${run.lines[indicator.name]}. Remove one, or give them different labels`,
        );
      }
      run.lines[indicator.name] = row.line;
      if (!isMissing(row.cells[column])) run.scores[indicator.name] = numbers.number(row, column);
      else gaps.push({ row, label: indicator.label });
    }
  }
  const scored = [...runs.values()].filter(({ scores }) => Object.keys(scores).length > 0);
  if (scored.length === 0) throw new InputError(`${path} holds no values`);
  const part = { name: path, runs: scored, indicators: indicators.all, notes: table.notes };
  for (const [indicator, rows] of groupBy(gaps, ({ label }) => label)) {
    const others = rows.length > 1 ? `, nor in ${counted([rows.length - 1], 'later row')}` : '';
    part.notes.push(`${table.where(rows[0].row)}: no ${indicator} here${others}. Such runs are left out of its table`);
  }
  return isOwn ? { ...part, scorings: [...scorings.values()], isScoredBefore: true } : part;
}

function runIn(table: Table, row: FileRow, at: Places): Omit<RunRecord, 'source' | 'scores'> {
  const [algorithm, problem, run] = [at.algorithm, at.problem, at.run].map((column) => labelIn(table, row, column));
  // pandas writes 3.0 for 3 in a column that has a gap.
  const number = /^\d{1,15}(?:[.,]0{1,2})?$/.test(run) ? parseInt(run) : run;
  if (at.objectives < 0) return { algorithm, ...splitSize(problem), run: number };
  if (isMissing(row.cells[at.objectives])) return { algorithm, problem, objectives: null, run: number };
  const objectives = table.number(row, at.objectives);
  if (Number.isInteger(objectives) && objectives > 0) return { algorithm, problem, objectives, run: number };
  throw new InputError(`${table.where(row, at.objectives)}: expected a number of objectives, found ${objectives}`);
}

function labelIn(table: Table, row: FileRow, column: number): string {
  // macOS writes an accent as a character of its own.
  const text = table.text(row, column).normalize();
  if (text === '') throw new InputError(`${table.where(row, column)}: the cell is empty, and every row needs it`);
  // Our CSV guards a label that starts as a formula does.
  return text.replace(/^'(?=\s*[=+\-@])/, '');
}

function scoringIn(
  table: Table,
  row: FileRow,
  { problem, objectives }: Pick<Scoring, 'problem' | 'objectives'>,
): Scoring {
  const oneOf = <T extends string>(name: string, words: readonly T[]): T => {
    const column = table.column(name);
    const word = column < 0 ? words[0] : words.find((each) => each === table.text(row, column).toLowerCase());
    if (word) return word;
    throw new InputError(`${table.where(row, column)}: expected one of ${words.join(', ')}`);
  };
  const convention = oneOf('convention', ['paper', 'range']);
  return { problem, objectives, convention, reference: oneOf('reference', ['known', 'approximate', 'pooled']) };
}
