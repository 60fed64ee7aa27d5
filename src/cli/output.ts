import { writeFileSync } from 'node:fs';
import { prepareFile, writing } from '../files/write';

/** Gives the function that writes the results to `file`, or to standard output. A bad file is refused now. */
export function openOutput(file?: string): (text: string) => void {
  if (file === undefined) return (text) => void process.stdout.write(`${text}\n`);
  prepareFile(file);
  return (text) => writing(file, () => writeFileSync(file, `${text}\n`));
}
