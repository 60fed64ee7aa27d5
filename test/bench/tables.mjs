// What all runs of the paper's Tables 1 to 4 would cost, projected from one run of each cell, scores included.
import { readFileSync } from 'node:fs';
import { runStudy } from '../../dist/index.js';
import { ensurePeers } from './peers/python.mjs';
import { median, printTable, timePeer } from './timing.mjs';

const hasPeers = ensurePeers();
const unitSeconds = [];
const rows = [];
for (const name of ['three-objectives', 'many-objectives', 'ablations']) {
  const plan = JSON.parse(readFileSync(new URL(`../../data/studies/${name}/plan.json`, import.meta.url), 'utf8'));
  // Table 4 takes MOPSO_RS's column from Table 1.
  const algorithms = plan.algorithms.filter(({ algorithm }) => name !== 'ablations' || algorithm !== 'MOPSO_RS');
  if (hasPeers) unitSeconds.push(...timePeer('pagmo', 5).seconds);
  const before = process.cpuUsage();
  const { runs } = await runStudy({ ...plan, algorithms, runs: 1 }, { workers: 1 });
  const { user, system } = process.cpuUsage(before);
  rows.push([name, runs.length, (plan.runs * (user + system)) / 1e6]);
}
rows.push(['all', ...[1, 2].map((column) => rows.reduce((sum, row) => sum + row[column], 0))]);
printTable(
  ['Study', 'Cells', 'CPU s for 30 seeds', 'P'],
  rows.map(([name, cells, seconds]) => [
    name,
    cells,
    seconds.toFixed(0),
    hasPeers ? (seconds / median(unitSeconds)).toFixed(0) : '',
  ]),
);
