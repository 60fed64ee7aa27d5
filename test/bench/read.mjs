// Time and memory to read and to score a front of up to 1,000,000 points in 3 objectives. The peer is papaparse, which
// only turns the same CSV into numbers. Each is a process of its own, start-up included. Build first.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../scripts/files.mjs';
import { Random } from '../../dist/core/random.js';

const READ = `(await require('.').readFronts(path)).sets[0].length`;
const WORK = [
  [
    'papaparse',
    'csv',
    `require('papaparse').parse(fs.readFileSync(path, 'utf8'), { dynamicTyping: true }).data.length`,
  ],
  ['readFronts', 'csv', READ],
  ['readFronts', 'txt', READ],
  ['readFronts', 'json', READ],
  [
    'score',
    'csv',
    `(await require('./dist/exchange/score-files').scoreFiles([path], { problem: 'DTLZ2' }))[0].sizes[0]`,
  ],
];

const WRITERS = {
  csv: (points) => points.join('\n'),
  txt: (points) => points.map((point) => point.map((value) => value.toExponential(18)).join(' ')).join('\n'),
  json: JSON.stringify,
};

/** No point dominates another, which is the hardest case to score. */
function pointsOnSphere(count) {
  const random = new Random('read');
  return Array.from({ length: count }, () => {
    const point = [random.next(), random.next(), random.next()];
    return point.map((value) => value / Math.hypot(...point));
  });
}

function measure(script, path, count) {
  const code = `(async (path) => console.log(JSON.stringify([${script}, process.resourceUsage()])))(process.argv[1])`;
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', code, path], { cwd: root, encoding: 'utf8' });
  if (stderr) throw new Error(stderr);
  const [read, { userCPUTime, systemCPUTime, maxRSS }] = JSON.parse(stdout);
  if (read !== count) throw new Error(`${read} of ${count} points were read`);
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, MB: Math.round(maxRSS / 1024) };
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [250_000, 500_000, 1_000_000];
const dir = mkdtempSync(join(tmpdir(), 'mopso-bench-'));
const rows = [];
try {
  for (const count of sizes) {
    const points = pointsOnSphere(count);
    for (const [format, write] of Object.entries(WRITERS)) writeFileSync(join(dir, `front.${format}`), write(points));
    let peer;
    for (const [work, format, script] of WORK) {
      const { seconds, MB } = measure(script, join(dir, `front.${format}`), count);
      peer ??= seconds;
      rows.push({ count, work, format, 'CPU s': +seconds.toFixed(2), 'to peer': +(seconds / peer).toFixed(1), MB });
    }
  }
} finally {
  rmSync(dir, { recursive: true });
}
console.table(rows);
