import { setImmediate } from 'node:timers/promises';
import type { Problem } from '../core/problem';
import { Caller } from './evaluator';
import { Course } from './session';
import { Journal } from './journal/journal';
import type { Observers } from './history';
import { callsOf, type RunSettings } from './settings';
import type { Result } from './types';

/** How long a run computes before it lets the event loop deliver a Stop. */
const SLICE_MILLISECONDS = 25;

/** Runs to the end of the budget, calling the problem's function from this thread. */
export async function drive(problem: Problem, settings: RunSettings, observers: Observers = {}): Promise<Result> {
  const { signal } = observers;
  signal?.throwIfAborted();
  const journal = settings.journal === undefined ? undefined : await Journal.open(settings.journal, problem, settings);
  let caller: Caller | undefined;
  const stop = (): void => caller?.stop(signal?.reason);
  signal?.addEventListener('abort', stop);
  try {
    const course = new Course(problem, settings, observers, journal);
    caller = new Caller(problem, callsOf(problem, settings), course);
    signal?.throwIfAborted();
    await makeCalls(course, caller);
    return course.result();
  } catch (error) {
    caller?.stop(error);
    throw error;
  } finally {
    signal?.removeEventListener('abort', stop);
    journal?.close();
  }
}

async function makeCalls(course: Course, caller: Caller): Promise<void> {
  let sliceEnd = performance.now() + SLICE_MILLISECONDS;
  // A slow function is called a point at a time, so that Stop need not wait for a whole batch.
  let callsAtOnce = 1;
  while (course.nextRound()) {
    let next = 0;
    do {
      let started = performance.now();
      if (started > sliceEnd) {
        await setImmediate();
        started = performance.now();
        sliceEnd = started + SLICE_MILLISECONDS;
      }
      next = caller.start(next, Math.min(course.size, next + callsAtOnce));
      // Replayed calls say nothing of the function's speed.
      const isFast = course.replayed.size === 0 && performance.now() - started < SLICE_MILLISECONDS;
      callsAtOnce = isFast ? Math.min(2 * callsAtOnce, 64) : 1;
      while (caller.isFull) await caller.oneEnded();
    } while (next < course.size);
    while (caller.isBusy) await caller.oneEnded();
    caller.throwIfEnded();
  }
}
