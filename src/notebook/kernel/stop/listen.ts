import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { threadLimits } from '../../../external/address-space';
import { forgetOpenCallbacks, keepSignalFromListeners } from '../patches/node';
import { MAY_BREAK, PROBE, STOPS_HEARD } from './shared';

// Broken off halfway, these would stay broken for later cells. They all end within seconds.
const FRAGILE = /node:internal\/modules|node_modules[\\/](@tslab|plotly\.js-dist|jsdom|@resvg)[\\/]/;

/** Calls `stop` on each SIGINT, or `askToStop`. Code that keeps the main thread from doing so is first broken off. */
export async function listenForStop(shared: Int32Array, stop: () => void): Promise<void> {
  const announce = (place: number, value: number): void => {
    Atomics.store(shared, place, value);
    Atomics.notify(shared, place);
  };
  // The thread has the inspector call this on top of whatever is running.
  const probe = (): void => {
    if (FRAGILE.test(wholeStack())) return;
    forgetOpenCallbacks();
    announce(MAY_BREAK, 1);
  };
  Object.defineProperty(process, Symbol.for(PROBE), { value: probe });
  keepSignalFromListeners();

  const thread = new Worker(join(__dirname, 'thread.js'), { workerData: shared, resourceLimits: threadLimits() });
  await once(thread, 'message');
  thread.on('message', (heard: number) => {
    // Timers that fell due during a hang run first, and one of them may hang too.
    setTimeout(() => announce(STOPS_HEARD, heard + 1));
    stop();
    process.emit('SIGINT', 'SIGINT');
  });
  thread.unref();
}

function wholeStack(): string {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = Infinity;
  const { stack = '' } = new Error();
  Error.stackTraceLimit = limit;
  return stack;
}
