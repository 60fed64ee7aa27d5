// The store is what counts in a study's folder, so a runs.csv that says otherwise must not go unmentioned.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../core/errors';
import { FILE_LIMITS } from '../files/tabular/reading';
import { readBytes } from '../files/text';
import { studyPart } from '../results/study-part';
import type { Part } from '../results/types';
import { openStudy } from '../study/open-study';
import { runsCsv } from '../study/runs-csv';
import type { Study } from '../study/types';
import { readLongTable } from './long-table';

/** A spreadsheet saves a number as it shows it: with 6 digits or more, but 3 if it was written with an exponent. */
const ROUNDING = { plain: 5e-6, exponent: 5e-3, exponentBelow: 1e-6 };

/** `openStudy`, with a note if the folder's runs.csv differs from the store in more than its layout. */
export async function openStudyFolder(dir: string): Promise<Study> {
  const study = await openStudy(dir);
  return { ...study, notes: [...study.notes, ...(await runsFileNotes(join(dir, 'runs.csv'), study))] };
}

async function runsFileNotes(path: string, study: Study): Promise<string[]> {
  const advice = 'These results are from the store. To compare the values in that file, give mopso report its path';
  try {
    if (!existsSync(path) || readBytes(path, FILE_LIMITS.megabytes).equals(Buffer.from(runsCsv(study)))) return [];
    const difference = differenceOf(await readLongTable(path, {}), studyPart(study, path).rows);
    return difference ? [`${path} ${difference}. ${advice}.`] : [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [`${error.message}. That file has been changed, and these results are from the store.`];
  }
}

function differenceOf({ rows, lines }: Part & { lines: number[] }, stored: Part['rows']): string | undefined {
  const keyOf = (row: Part['rows'][number]): string =>
    JSON.stringify([row.algorithm.trim(), row.problem.trim(), row.objectives, row.run, row.indicator]).normalize();
  const left = new Map(stored.map((row) => [keyOf(row), row]));
  let isRounded = false;
  for (const [i, row] of rows.entries()) {
    const value = left.get(keyOf(row))?.value;
    left.delete(keyOf(row));
    if (value === row.value) continue;
    if (value === undefined) return `line ${lines[i]} has a value of ${row.indicator} that the store lacks`;
    const share = Math.abs(value) < ROUNDING.exponentBelow ? ROUNDING.exponent : ROUNDING.plain;
    isRounded = Math.abs(row.value / value - 1) <= share;
    if (!isRounded) return `line ${lines[i]} has ${row.value} as its ${row.indicator}, and the store ${value}`;
  }
  const [lost] = left.values();
  if (lost) return `lacks the ${lost.indicator} of ${lost.algorithm} on ${lost.problem}, seed ${lost.run}`;
  return isRounded ? 'holds rounded numbers, as a spreadsheet saves them' : undefined;
}
