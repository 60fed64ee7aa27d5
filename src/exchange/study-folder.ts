// The store is what counts in a study's folder, so a runs.csv that says otherwise must not go unmentioned.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../core/errors';
import { markedForExcel } from '../files/csv';
import { FILE_LIMITS } from '../files/tabular/reading';
import { readBytes } from '../files/text';
import { plainIndicator } from '../indicators/registry';
import { valuesOf } from '../results/long-form';
import { type Part, runKey, studyPart } from '../results/runs';
import { openStudy } from '../study/open-study';
import { runsCsv } from '../study/runs-csv';
import { RUNS_FILE } from '../study/folder';
import { STORE_FILE } from '../study/store/format';
import type { Study } from '../study/types';
import { readLongTable } from './long-table';

/** A spreadsheet saves a number as it shows it: with 6 digits or more, but 3 if it was written with an exponent. */
const ROUNDING = { plain: 5e-6, exponent: 5e-3, exponentBelow: 1e-6 };

export function isStudyFolder(dir: string): boolean {
  return existsSync(join(dir, STORE_FILE));
}

/** `openStudy`, with a note if the folder's runs.csv differs from the store in more than its layout. */
export async function openStudyFolder(dir: string): Promise<Study> {
  const study = await openStudy(dir);
  return { ...study, notes: [...study.notes, ...(await runsFileNotes(join(dir, RUNS_FILE), study))] };
}

async function runsFileNotes(path: string, study: Study): Promise<string[]> {
  const advice = 'These results are from the store. To compare the values in that file, give mopso report its path';
  try {
    if (
      !existsSync(path) ||
      readBytes(path, FILE_LIMITS.megabytes).equals(Buffer.from(markedForExcel(path, runsCsv(study))))
    )
      return [];
    const difference = differenceOf(await readLongTable(path, {}), studyPart(study, path));
    return difference ? [`${path} ${difference}. ${advice}.`] : [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [`${error.message}. That file has been changed, and these results are from the store.`];
  }
}

function differenceOf(file: Part, store: Part): string | undefined {
  const rowsOf = ({ runs, indicators }: Part) =>
    valuesOf(runs).map(({ run, name, value, line }) => {
      const key =
        runKey({ ...run, algorithm: run.algorithm.trim(), problem: run.problem.trim() }) + plainIndicator(name);
      return { ...run, key: key.normalize(), label: indicators.find((each) => each.name === name)!.label, value, line };
    });
  const left = new Map(rowsOf(store).map((row) => [row.key, row]));
  let isRounded = false;
  for (const { key, label, line, value: filed } of rowsOf(file)) {
    const value = left.get(key)?.value;
    left.delete(key);
    if (value === filed) continue;
    if (value === undefined) return `line ${line} has a value of ${label} that the store lacks`;
    const share = Math.abs(value) < ROUNDING.exponentBelow ? ROUNDING.exponent : ROUNDING.plain;
    isRounded = Math.abs(filed / value - 1) <= share;
    if (!isRounded) return `line ${line} has ${filed} as its ${label}, and the store ${value}`;
  }
  const [lost] = left.values();
  if (lost) return `lacks the ${lost.label} of ${lost.algorithm} on ${lost.problem}, seed ${lost.run}`;
  return isRounded ? 'holds rounded numbers, as a spreadsheet saves them' : undefined;
}
