// Keeps an output from destroying results.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, quote } from '../core/errors';

const STUDY_FILES = ['store.jsonl', 'plan.json', 'runs.csv'];

export function isStudyFolder(dir: string): boolean {
  return existsSync(join(dir, STUDY_FILES[0]));
}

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

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}
