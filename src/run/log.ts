// The numbers that an algorithm logs of itself.
import { InputError, quote } from '../core/errors';
import type { LogRow } from './types';

const LOG_LIMITS = { names: 100, nameLength: 200, values: 10_000_000 } as const;

/** The columns that stand beside the logged ones, in a log's rows and in a study's. */
const TAKEN = ['iteration', 'evaluations', 'algorithm', 'problem', 'objectives', 'seed', '__proto__'];

export class RunLog {
  readonly rows: LogRow[] = [];
  private readonly names = new Set<string>();
  private readonly latest = new Map<string, number>();
  private values = 0;

  add(name: string, value: number): void {
    if (!this.names.has(name)) this.admit(name);
    if (typeof value !== 'number') {
      throw new InputError(`run.log takes a number for ${quote(name)}, got ${quote(value)}`);
    }
    this.latest.set(name, value);
  }

  /** An iteration that logged nothing has no row. */
  endIteration(iteration: number, evaluations: number): void {
    if (this.latest.size === 0) return;
    this.values += this.latest.size;
    if (this.values > LOG_LIMITS.values) {
      throw new InputError(`a run's log holds at most ${LOG_LIMITS.values} numbers: log only in some iterations`);
    }
    const row: LogRow = { iteration, evaluations };
    for (const name of this.names) if (this.latest.has(name)) row[name] = this.latest.get(name)!;
    this.rows.push(row);
    this.latest.clear();
  }

  private admit(name: string): void {
    if (typeof name !== 'string' || name === '' || name.length > LOG_LIMITS.nameLength) {
      throw new InputError(`run.log takes a short name and a number, as in run.log('w', w), got ${quote(name)}`);
    }
    if (TAKEN.includes(name)) throw new InputError(`run.log cannot use the name ${quote(name)}: choose another`);
    if (this.names.add(name).size > LOG_LIMITS.names) {
      throw new InputError(`run.log takes at most ${LOG_LIMITS.names} different names, and ${quote(name)} is one more`);
    }
  }
}

/** In the order in which they were first logged. */
export function loggedNames(rows: readonly LogRow[]): string[] {
  const names = new Set<string>();
  for (const row of rows) for (const name of Object.keys(row)) names.add(name);
  return [...names].filter((name) => !TAKEN.includes(name));
}
