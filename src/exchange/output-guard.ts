// Keeps an output from destroying results.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { InputError, quote } from '../core/errors';
import { isSameFile } from '../files/write';
import { PLAN_FILE } from '../study/plan/file';
import { RUNS_FILE } from '../study/folder';
import { STORE_FILE } from '../study/store/format';
import { isExperimentFile } from './jmetal-folder';
import { isStudyFolder } from './study-folder';

const STUDY_FILES = [STORE_FILE, PLAN_FILE, RUNS_FILE];

export function refuseStudyFile(path: string): void {
  const real = isFile(path) ? realpathSync(path) : path;
  if (STUDY_FILES.includes(basename(real).toLowerCase()) && isStudyFolder(dirname(real))) {
    throw new InputError(`${quote(path)} would overwrite a file of the study: choose another name`);
  }
}

/** What to say once `path` is written. Ask before writing it. */
export function replacementNotes(path?: string): string[] {
  return path !== undefined && isFile(path) && statSync(path).size > 0 ? [`Replaced the earlier ${path}.`] : [];
}

function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** Refuses an output that a report reads, under whatever name. Other files in a source's folder may be replaced. */
export function refuseSource(out: string, sources: readonly string[], references: readonly string[]): void {
  if (!isFile(out)) return;
  const real = realpathSync(out);
  const isIn = (dir: string): boolean => existsSync(dir) && real.startsWith(join(realpathSync(dir), sep));
  const isRead =
    [...sources, ...references].some((path) => isSameFile(path, real)) ||
    references.some((path) => isSameFile(path, dirname(real))) ||
    (isExperimentFile(basename(real)) && sources.some(isIn));
  if (isRead) throw new InputError(`--out ${quote(out)} would overwrite what it reports on: choose another name`);
}

export function refuseOverwriting(out: string, inputs: readonly (string | undefined)[]): void {
  if (!inputs.some((path) => path !== undefined && isSameFile(path, out))) return;
  throw new InputError(`--out ${quote(out)} would overwrite a file that is read: choose another name`);
}
