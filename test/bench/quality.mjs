// Our rivals beside their twins or nearest kin in pymoo, jMetalPy and pagmo, on problems with many local fronts too.
import { benchmark, optimize, quantile, score } from '../../dist/index.js';
import { ensurePeers, runPeer } from './peers/python.mjs';

const EVALUATIONS = 25_000;
const SEEDS = [1, 2, 3, 4, 5];
const PROBLEMS = ['DTLZ2', 'ZDT4', 'DTLZ1', 'DTLZ3'].map((name) => benchmark(name));
const GROUPS = [
  { algorithm: 'NSGA-II', peers: ['pymoo NSGA-II', 'pagmo NSGA-II'] },
  { algorithm: 'NSGA-III', peers: ['pymoo NSGA-III'] },
  { algorithm: 'RVEA', peers: ['pymoo RVEA'] },
  { algorithm: 'CMOPSO', peers: ['pymoo CMOPSO'] },
  { algorithm: 'SMPSO', other: { constriction: 'absolute' }, peers: ['jMetalPy SMPSO'] },
  { algorithm: 'MOPSO', peers: ['pymoo MOPSO-CD'] },
  { algorithm: 'SPEA2+SDE', peers: ['pymoo SPEA2'] },
  { algorithm: 'MOEA/D-CMA', peers: ['pagmo MOEA/D-DE'] },
  { algorithm: 'MMOPSO', other: { globalGuide: 'random' }, peers: [] },
];

const hasPeers = ensurePeers();

async function printRow(name, frontsOn) {
  const cells = [];
  for (const problem of PROBLEMS) {
    const igds = (await frontsOn(problem)).map((front) => score(problem, front).igd);
    const [median, least, most] = [0.5, 0, 1].map((share) => Number(quantile(igds, share).toPrecision(3)));
    cells.push(`${median} (${least}–${most})`);
  }
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}

const ours = (algorithm, options) => async (problem) => {
  const runs = SEEDS.map((seed) => optimize(problem, { algorithm, options, evaluations: EVALUATIONS, seed }));
  return (await Promise.all(runs)).map(({ objectives }) => objectives);
};
const theirs = (peer) => (problem) => {
  const sizes = [problem.variables.length, problem.objectives.length];
  return runPeer('fronts.py', peer, problem.name, ...sizes, EVALUATIONS, ...SEEDS);
};

console.log(`| IGD | ${PROBLEMS.map(({ name }) => name).join(' | ')} |\n|${'---|'.repeat(PROBLEMS.length + 1)}`);
for (const { algorithm, other, peers } of GROUPS) {
  await printRow(algorithm, ours(algorithm));
  if (other) await printRow(`${algorithm}, \`${Object.entries(other)[0].join(': ')}\``, ours(algorithm, other));
  for (const peer of hasPeers ? peers : []) await printRow(peer, theirs(peer));
}
