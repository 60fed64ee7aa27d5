import { InputError } from '../core/errors';
import { loggedNames } from '../run/log';
import type { RunRecord } from './runs';

/** The names in these runs' logs. If there are none, it says how the `holder` of the runs would get some. */
export function requireLogs(runs: readonly Pick<RunRecord, 'log'>[], holder: 'study' | 'result'): string[] {
  const names = new Set(runs.flatMap(({ log = [] }) => loggedNames(log)));
  if (names.size > 0) return [...names];
  const logging = "An algorithm logs with run.log('name', value), and MOPSO_RS with options: { logWorkings: true }";
  const keeping = holder === 'study' ? ': add keep: { log: true } to the plan, and run it again' : '';
  throw new InputError(`the ${holder} has no log${keeping}. ${logging}`);
}
