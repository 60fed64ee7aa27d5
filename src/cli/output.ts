import { Console } from 'node:console';
import { markedForExcel } from '../files/csv';
import { refuseIfInUse } from '../files/in-use';
import { type Content, prepareFile, writeFile } from '../files/write';

/** Gives the function that writes the results to `file`, or to standard output. A bad file is refused now. */
export function openOutput(file?: string): (content: Content) => void {
  if (file === undefined) return (content) => void process.stdout.write(content);
  prepareFile(file);
  refuseIfInUse(file);
  return (content) => writeFile(file, markedForExcel(file, content));
}

/** What a user's module logs must not mix with the results. */
export function logToStandardError(): void {
  globalThis.console = new Console(process.stderr);
}
