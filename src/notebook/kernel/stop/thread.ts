// Hears Stop even while a cell keeps the main thread busy, and breaks off code that will not pause.
import { Session } from 'node:inspector';
import { runInNewContext } from 'node:vm';
import { parentPort, workerData } from 'node:worker_threads';
import { MAY_BREAK, PROBE, STOPS_ASKED, STOPS_HEARD } from './shared';

const PATIENCE_MS = 500;
const RETRY_MS = 100;
const shared = workerData as Int32Array;
const session = new Session();

/** Node gives a thread no signal handlers, but SIGINT does end a script, on any thread. True if it came. */
function untilSignal(work: () => void): boolean {
  try {
    runInNewContext('work()', { work }, { breakOnSigint: true });
    return false;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    return true;
  }
}

function stopMainThread(): void {
  const heard = Atomics.load(shared, STOPS_HEARD);
  const isHeardWithin = (ms: number): boolean => Atomics.wait(shared, STOPS_HEARD, heard, ms) !== 'timed-out';
  parentPort?.postMessage(heard);
  if (isHeardWithin(PATIENCE_MS)) return;
  session.connectToMainThread();
  do {
    Atomics.store(shared, MAY_BREAK, 0);
    session.post('Runtime.evaluate', { expression: `process[Symbol.for('${PROBE}')]()` });
    Atomics.wait(shared, MAY_BREAK, 0, RETRY_MS);
    if (Atomics.load(shared, MAY_BREAK) && !isHeardWithin(0)) session.post('Runtime.terminateExecution');
  } while (!isHeardWithin(RETRY_MS));
}

/** With no script running SIGINT would kill the kernel, so each level covers the gaps of the one within it. */
function listen(levels: number): void {
  while (true) {
    untilSignal(() => (levels > 0 ? listen(levels - 1) : Atomics.wait(shared, STOPS_ASKED, 0)));
    Atomics.store(shared, STOPS_ASKED, 0);
    while (untilSignal(stopMainThread)) session.disconnect();
    // Left connected, it would make Node wait for a debugger on exit.
    session.disconnect();
  }
}

untilSignal(() => {
  parentPort?.postMessage('listening');
  listen(3);
});
