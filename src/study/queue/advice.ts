// Telling the user why a study's runs do not move.
import { basename } from 'node:path';
import { say } from '../../display/progress';
import type { JobQueue } from './job-queue';
import type { Report } from './messages';

/** For how many seconds a state must last to be told. A worker takes a moment to judge a new queue. */
const PATIENCE = { served: Infinity, unattended: 3, refused: 3, unjudged: 10 };
type State = keyof typeof PATIENCE;

/** Gives a function, to call each second, that tells of each refusal once, and of each spell with no worker. */
export function adviser(title: string): (jobQueues: readonly JobQueue[], reports: readonly Report[]) => void {
  const refusals = new Set<string>();
  const spells = new Map<JobQueue, { state: State; seconds: number }>();
  return (jobQueues, reports) => {
    for (const jobQueue of jobQueues) {
      const verdicts = reports.map((report): string | null | undefined => report.verdicts[jobQueue.name ?? '']);
      verdicts.forEach((verdict, i) => {
        const message = `The worker ${reports[i].name} refuses some runs: ${verdict}.`;
        if (!verdict || refusals.has(message)) return;
        refusals.add(message);
        say(message);
      });
      const [state, last] = [stateOf(verdicts), spells.get(jobQueue)];
      const seconds = state === last?.state ? last.seconds + 1 : 1;
      spells.set(jobQueue, { state, seconds });
      if (seconds === PATIENCE[state]) say(describeWait(jobQueue, state, title));
    }
  };
}

function stateOf(verdicts: readonly (string | null | undefined)[]): State {
  if (verdicts.length === 0) return 'unattended';
  if (verdicts.includes(null)) return 'served';
  return verdicts.includes(undefined) ? 'unjudged' : 'refused';
}

function describeWait({ pairings, pending: { size } }: JobQueue, state: State, title: string): string {
  const files = new Set(pairings[0].bundles.map(({ file }) => basename(file)));
  const start = ['mopso worker', ...files, '--redis URL'].join(' ');
  const fault = state === 'unattended' ? `No worker is connected to ${title}` : `No worker on ${title} accepts them`;
  return `Runs waiting: ${size}. ${fault}. Start one with \`${start}\`.`;
}
