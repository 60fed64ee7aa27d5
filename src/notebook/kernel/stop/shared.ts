import { platform } from '../../../platform/platform';

/** Places in the memory that the kernel's threads share. */
export const [STOPS_ASKED, STOPS_HEARD, MAY_BREAK] = [0, 1, 2];
const PLACES = 3;

/** Names the kernel's function that answers in `MAY_BREAK`. */
export const PROBE = 'mopso-workbook.mayBreak';

export function newStopMemory(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(PLACES * Int32Array.BYTES_PER_ELEMENT));
}

/** Turns a Stop that came as a message into one that the signal thread hears. */
export function askToStop(shared: Int32Array): void {
  try {
    // As IPython does, so that a program which the cell is waiting for ends too.
    if (platform().hasSignals) return void process.kill(-process.pid, 'SIGINT');
  } catch {
    // The kernel leads no process group.
  }
  Atomics.store(shared, STOPS_ASKED, 1);
  Atomics.notify(shared, STOPS_ASKED);
}
