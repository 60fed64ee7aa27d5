// A command exits with 0 only when its work is done.
import { fstatSync, writeFileSync, writeSync } from 'node:fs';
import { writing } from '../files/write';

let isDone = false;

/** Call it when the command has ended, well or not, and before any `process.exit` of our own. */
export function markDone(): void {
  isDone = true;
}

/** Node exits with 0 when nothing is left to wait for, even if a promise is, and a user's module may exit too. */
export function refuseEarlyExit(): void {
  let isStuck = false;
  process.once('beforeExit', () => (isStuck = true));
  process.once('exit', (code) => {
    if (isDone || code !== 0) return;
    const cause = isStuck
      ? 'It was waiting for a promise that can never settle. Check that an async evaluate always returns or throws'
      : 'Some code called process.exit';
    writeSync(2, `mopso ended before its work was done. ${cause}.\n`);
    process.exitCode = 1;
  });
}

/** When standard output is a file and the disk fills, Node drops the rest of a write and says nothing. */
export function writeOutputWhole(): void {
  const { stdout } = process;
  if (!fstatSync(stdout.fd).isFile()) return;
  stdout._write = (chunk, _, done) => {
    try {
      writing('standard output', () => writeFileSync(stdout.fd, chunk));
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}
