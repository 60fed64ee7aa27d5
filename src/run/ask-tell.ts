import { InputError, quote } from '../core/errors';
import { range } from '../core/math';
import type { Evaluation, Problem, Value } from '../core/problem';
import { type Answer, readAnswer } from '../problems/answer';
import { type Failure, failureFrom } from './batch';
import { Journal } from './journal/journal';
import { Session } from './session';
import { resolveRun } from './settings';
import type { OptimizeOptions, Result } from './types';

/** A run whose loop is yours. */
export interface AskTell<V extends Value = Value> {
  /** True once the budget is spent. */
  readonly isDone: boolean;
  /** The points that wait for their values. It gives the same ones until they are told. */
  ask(): V[][];
  /** Takes an answer for each point of `ask`, in order: what `evaluate` would return, or an Error for a failure. */
  tell(answers: readonly (Answer | Error)[]): void;
  /** What `optimize` would give, once the run is done. */
  result(): Result<V>;
  /** Leaves a run before it is done, and frees its journal. */
  close(): void;
}

const CALLERS_OWN = ['concurrency', 'timeout', 'signal'] as const;

/** Starts a run that asks you for values in place of calling a function. A seed gives what it gives in `optimize`. */
export async function askTell<V extends Value = number>(
  problem: Problem<V>,
  options: Omit<OptimizeOptions, 'concurrency' | 'timeout' | 'signal'> = {},
): Promise<AskTell<V>> {
  const settings = resolveRun(problem, options);
  const misplaced = CALLERS_OWN.find((name) => (options as OptimizeOptions)[name] !== undefined);
  if (misplaced) throw new InputError(`askTell takes no ${misplaced}, since your loop makes the calls`);
  const journal = settings.journal === undefined ? undefined : await Journal.open(settings.journal, problem, settings);
  let state: 'waiting' | 'asked' | 'done' | 'closed' = 'waiting';
  let calls: number[] = [];

  const close = (): void => {
    if (state !== 'done') state = 'closed';
    journal?.close();
  };
  const closingOnError = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      close();
      throw error;
    }
  };
  const session = closingOnError(() => new Session(problem, settings, undefined, journal));
  const advance = (): void => {
    while (session.nextRound()) {
      calls = range(session.size).filter((call) => !session.replayed.has(call));
      state = 'waiting';
      if (calls.length > 0) return;
    }
    state = 'done';
    close();
  };
  const expectOpen = (): void => {
    if (state === 'done') throw new InputError('the budget is spent: check isDone, and then call result()');
    if (state === 'closed') throw new InputError('this run is closed: start another with askTell');
  };
  closingOnError(advance);

  return {
    get isDone(): boolean {
      return state === 'done';
    },
    ask(): V[][] {
      expectOpen();
      state = 'asked';
      return calls.map((call) => session.pointOf(call) as V[]);
    },
    tell(answers): void {
      expectOpen();
      if (state !== 'asked') throw new InputError('call ask() before each tell()');
      const outcomes = readAnswers(answers, calls.length);
      closingOnError(() => {
        outcomes.forEach((outcome, i) => {
          if ('cause' in outcome) session.fail(calls[i], outcome);
          else session.answer(calls[i], outcome.objectives, outcome.constraints);
        });
        advance();
      });
    },
    result(): Result<V> {
      if (state === 'done') return session.result() as Result<V>;
      expectOpen();
      throw new InputError('the run is not done: ask and tell until isDone');
    },
    close,
  };
}

/** All are read before any is taken, so a refused `tell` can be made again. */
function readAnswers(answers: unknown, count: number): (Evaluation | Failure)[] {
  if (!Array.isArray(answers) || answers.length !== count) {
    const got = Array.isArray(answers) ? answers.length : quote(answers);
    throw new InputError(`tell takes a list with an answer for each of the ${count} points asked, got ${got}`);
  }
  // By its message, since a notebook cell's errors come from another realm.
  const isError = (answer: unknown): boolean =>
    typeof (answer as Error | null)?.message === 'string' && !('objectives' in (answer as object));
  return Array.from(answers, (answer, i) =>
    isError(answer) ? failureFrom(answer) : readAnswer(answer, `answers[${i}] must be an Error,`),
  );
}
