// The three rivals that the paper lacks, beside their nearest kin in jMetalPy and pymoo. Build first.
import { benchmark, optimize, quantile, score } from '../../dist/index.js';
import { ensurePeers, runPeer } from './peers/python.mjs';

const EVALUATIONS = 10_000;
const SEEDS = [1, 2, 3, 4, 5];
const KIN = { SMPSO: 'jMetalPy SMPSO', MOPSO: 'pymoo MOPSO-CD', 'SPEA2+SDE': 'pymoo SPEA2' };

const problem = benchmark('DTLZ2');
const hasPeers = ensurePeers();

function printRow(name, fronts) {
  const scores = fronts.map((front) => score(problem, front));
  const spread = (values) => [0.5, 0, 1].map((share) => quantile(values, share).toFixed(4));
  const cells = ['igd', 'hv'].map((key) => spread(scores.map((one) => one[key])));
  console.log(`| ${name} | ${cells.map(([median, min, max]) => `${median} (${min}–${max})`).join(' | ')} |`);
}

console.log('| Algorithm | IGD | HV |\n|---|---|---|');
for (const [algorithm, peer] of Object.entries(KIN)) {
  const results = await Promise.all(
    SEEDS.map((seed) => optimize(problem, { algorithm, evaluations: EVALUATIONS, seed })),
  );
  printRow(
    algorithm,
    results.map(({ objectives }) => objectives),
  );
  if (hasPeers)
    printRow(
      peer,
      SEEDS.map((seed) => runPeer('fronts.py', peer, EVALUATIONS, seed)),
    );
}
