import { constants } from 'node:os';

/**
 * Ctrl-C and SIGTERM stop the work in order, and a second Ctrl-C ends the process at once. If the work then rejects,
 * `farewell` is printed and the process exits as a shell expects after that signal.
 */
export async function untilStopped<T>(farewell: string, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const stop = new AbortController();
  const onSignal = (name: NodeJS.Signals): void => stop.abort(name);
  process.once('SIGINT', onSignal).once('SIGTERM', onSignal);
  try {
    return await work(stop.signal);
  } catch (error) {
    if (!stop.signal.aborted || error !== stop.signal.reason) throw error;
    console.error(farewell);
    // An objective that ignores its signal could keep the process alive.
    process.exit(128 + constants.signals[stop.signal.reason as NodeJS.Signals]);
  } finally {
    process.off('SIGINT', onSignal).off('SIGTERM', onSignal);
  }
}
