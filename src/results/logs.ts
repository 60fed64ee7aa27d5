// What figures and frames both need to know of the logs of runs.
import { InputError } from '../core/errors';
import type { RunRecord } from './runs';

/** In the order in which they first appear. */
export function loggedNames(runs: readonly Pick<RunRecord, 'log'>[]): string[] {
  const names = new Set<string>();
  for (const { log = [] } of runs) for (const row of log) for (const name in row) names.add(name);
  return [...names].filter((name) => name !== 'iteration' && name !== 'evaluations');
}

export function noLogs(holder: 'study' | 'result'): InputError {
  const logging = "An algorithm logs with run.log('name', value), and MOPSO_RS with options: { logWorkings: true }";
  const keeping = holder === 'study' ? ': add keep: { log: true } to the plan, and run it again' : '';
  return new InputError(`the ${holder} has no log${keeping}. ${logging}`);
}
