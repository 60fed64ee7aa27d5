import { Console } from 'node:console';
import { accessSync, constants, statSync } from 'node:fs';
import { InputError, quote } from '../core/errors';
import { bundledFiles } from '../external/module-bundle';
import { markedForExcel } from '../files/csv';
import { refuseIfInUse } from '../files/in-use';
import { chunksOf } from '../files/lines';
import { type Content, isSameFile, prepareFile, writeFile } from '../files/write';
import { isJournal } from '../run/journal/format';

/** Gives the function that writes the results to `file`, or to standard output. A bad file is refused now. */
export function openOutput(file?: string, journal?: string): (content: Content) => void {
  if (file === undefined) return (content) => void process.stdout.write(content);
  refuseDestroying(file, journal);
  prepareFile(file);
  refuseIfInUse(file);
  return (content) => {
    refuseDestroying(file, journal);
    writeFile(file, markedForExcel(file, content));
  };
}

function refuseDestroying(file: string, journal?: string): void {
  const refuse = (what: string): never => {
    throw new InputError(`--out ${quote(file)} would overwrite ${what}: choose another name`);
  };
  if (journal !== undefined && isSameFile(file, journal)) refuse("the run's journal");
  if ([...bundledFiles].some((path) => isSameFile(path, file))) refuse('a file that your module imports');
  const [start] = isReadable(file) ? chunksOf(file) : [];
  if (start && isJournal(start.toString())) refuse('a journal');
}

function isReadable(file: string): boolean {
  try {
    accessSync(file, constants.R_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** What a user's module logs must not mix with the results. */
export function logToStandardError(): void {
  globalThis.console = new Console(process.stderr);
}
