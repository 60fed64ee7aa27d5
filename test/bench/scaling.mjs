// How cost grows with the budget, the population and the variables, and how well two workers share a study.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { median, printTable, timeOurs } from './timing.mjs';

const SIZES = {
  '1000 iterations': [{}, { iterations: 1000 }, 3],
  '10,000 iterations': [{}, { iterations: 10_000 }, 1],
  'N = 1000, 100 iterations': [{}, { populationSize: 1000, iterations: 100 }, 1],
  '1000 variables, 100 iterations': [{ variables: 1000 }, { iterations: 100 }, 3],
};

const sizes = Object.entries(SIZES).map(([name, [size, settings, repeats]]) => {
  const { seconds, megabytes } = timeOurs('DTLZ2', size, settings, repeats);
  return { name, each: median(seconds) / settings.iterations, megabytes };
});
printTable(
  ['MOPSO_RS on DTLZ2', 'CPU ms an iteration', 'Ratio', 'Peak MB'],
  sizes.map(({ name, each, megabytes }) => [
    name,
    (1000 * each).toFixed(2),
    (each / sizes[0].each).toFixed(2),
    megabytes.toFixed(0),
  ]),
);

/** Seconds of wall clock for processes that run side by side, and the peak memory of the first. */
async function timeStudies(plans, workers) {
  const entry = JSON.stringify(fileURLToPath(new URL('../../dist/index.js', import.meta.url)));
  const code = (plan) =>
    `require(${entry}).runStudy(${JSON.stringify(plan)}, { workers: ${workers} })` +
    '.then(() => console.log(String(process.resourceUsage().maxRSS / 1024)))';
  const started = performance.now();
  const [{ stdout }] = await Promise.all(
    plans.map((plan) => promisify(execFile)(process.execPath, ['-e', code(plan)])),
  );
  return { seconds: (performance.now() - started) / 1000, megabytes: Number(stdout) };
}

const half = { problems: ['DTLZ2'], runs: 8 };
const shares = [];
for (let round = 0; round < 3; round++) {
  const apart = await timeStudies([half, { ...half, firstSeed: 9 }], 1);
  shares.push(apart.seconds / (await timeStudies([{ ...half, runs: 16 }], 2)).seconds);
}
console.log(`Two workers reach ${(100 * median(shares)).toFixed(0)} % of the throughput of two processes.`);

const { megabytes } = await timeStudies(
  [{ problems: [{ problem: 'DTLZ2', objectives: 15 }], runs: 1, keep: { curves: 20 } }],
  1,
);
console.log(`A process with one worker at 15 objectives peaks at ${megabytes.toFixed(0)} MB.\n`);
