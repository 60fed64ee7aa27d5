// What a limit on address space costs, as a ratio to the same run without one. It needs Linux.
import { median, printTable, timeOurs } from './timing.mjs';

const LIMITED = 'ulimit -v 4000000;';
const SHELLS = ['', LIMITED, `${LIMITED} export NODE_OPTIONS=--disable-wasm-trap-handler;`];
const WORK = {
  'NSGA-II': [{}, { algorithm: 'NSGA-II', evaluations: 100_000 }],
  MOPSO_RS: [{}, { evaluations: 100_000 }],
  'MOPSO_RS, 15 objectives': [{ objectives: 15 }, { evaluations: 24_000 }],
};

const rows = Object.entries(WORK).map(([name, [size, settings]]) => {
  const time = (first) => timeOurs('DTLZ2', size, settings, 3, ['bash', '-c', `${first} exec "$@"`, 'bash']).seconds;
  const rounds = [1, 2].map(() => SHELLS.map(time));
  const [free, ...limited] = SHELLS.map((_, i) => median(rounds.flatMap((round) => round[i])));
  return [name, ...limited.map((seconds) => (seconds / free).toFixed(1))];
});
printTable(['CPU time on DTLZ2, with no limit as 1', 'Under 4 GB', 'Under 4 GB, with the setting'], rows);
