// On Windows a file cannot be changed while another program has it open: a virus scanner for a moment, Excel for hours.
import { closeSync, openSync, statSync } from 'node:fs';
import { InputError } from '../core/errors';
import { platform } from '../platform/platform';

const CODES = ['EBUSY', 'EPERM', 'EACCES'];
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 800];

/** Runs `change`, which opens, replaces or removes `path`. While the file is in use, it tries again for a short time. */
export function whenFree<T>(path: string, change: () => T): T {
  for (let attempt = 0; ; attempt++) {
    try {
      return change();
    } catch (cause) {
      const { code = '' } = cause as NodeJS.ErrnoException;
      if (!platform().holdsOpenFiles || !CODES.includes(code)) throw cause;
      if (attempt === PAUSES_MS.length) {
        // Windows gives the same code for a file that is open and for one that is protected.
        const fault = `it is open in another program, such as Excel${code === 'EBUSY' ? '' : ', or is protected'}`;
        throw new InputError(`cannot write ${path}: ${fault} (${code}). Close the file and try again`, { cause });
      }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSES_MS[attempt]);
    }
  }
}

/** For an output, before the work whose result would be lost. */
export function refuseIfInUse(path: string): void {
  if (!platform().holdsOpenFiles || !statSync(path, { throwIfNoEntry: false })?.isFile()) return;
  closeSync(whenFree(path, () => openSync(path, 'r+')));
}
