// Time and memory to open a store of up to 50,000 runs with curves, and to run its finished study again. The peer
// only parses the same file's lines as JSON. Each is a process of its own, start-up included. Build first.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../scripts/files.mjs';
import { describeJob, runJob } from '../../dist/study/execute/job.js';
import { manifestOf } from '../../dist/study/plan/manifest.js';
import { resolvePlan } from '../../dist/study/plan/resolve.js';
import { seedsOf } from '../../dist/study/plan/types.js';
import { claimFolder } from '../../dist/study/folder.js';

const PLAN = {
  algorithms: ['MOPSO_RS', 'MOPSO_R'],
  problems: ['DTLZ1', 'DTLZ2', 'DTLZ3', 'DTLZ4', 'DTLZ7'].map((problem) => ({ problem, objectives: 2 })),
  populationSize: 4,
  iterations: 200,
  keep: { curves: 60 },
};

const SCRIPTS = {
  'JSON.parse': `fs.readFileSync(dir + '/store.jsonl', 'utf8').trim().split('\\n').map(JSON.parse).length`,
  openStudy: `(await require('.').openStudy(dir)).counts.read`,
  runStudy: `(await require('.').runStudy(require(dir + '/plan.json'), { dir })).counts.read`,
};

/** Stores one real run of each pairing under every seed. */
async function fill(dir, runs) {
  const resolved = resolvePlan({ ...PLAN, runs });
  const { record, pairings } = resolved;
  const manifest = manifestOf(resolved);
  const folder = await claimFolder(dir, manifest, record);
  for (const pairing of pairings) {
    const run = { outcome: await runJob(describeJob(pairing, 1)), on: 'the benchmark' };
    const { setup, measures } = pairing;
    for (const seed of seedsOf(record)) folder.append(folder.store.entriesFor(setup, seed, measures, run));
  }
  folder.finish('');
  folder.release();
  return runs * pairings.length;
}

function measure(script, dir, runs) {
  const code = `(async (dir) => console.log(JSON.stringify([${script}, process.resourceUsage()])))(process.argv[1])`;
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', code, dir], { cwd: root, encoding: 'utf8' });
  if (stderr) throw new Error(stderr);
  const [read, usage] = JSON.parse(stdout);
  if (read < runs) throw new Error(`only ${read} of ${runs} runs were read`);
  return { seconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6, megabytes: Math.round(usage.maxRSS / 1024) };
}

const rows = [];
for (const seeds of [1250, 2500, 5000]) {
  const dir = mkdtempSync(join(tmpdir(), 'mopso-bench-'));
  try {
    const runs = await fill(dir, seeds);
    const bytes = Math.round(statSync(join(dir, 'store.jsonl')).size / runs);
    let peer;
    for (const [work, script] of Object.entries(SCRIPTS)) {
      const { seconds, megabytes } = measure(script, dir, runs);
      peer ??= seconds;
      const times = { 'CPU s': +seconds.toFixed(2), 'to peer': +(seconds / peer).toFixed(1) };
      rows.push({ runs, 'bytes a run': bytes, work, ...times, MB: megabytes });
    }
  } finally {
    rmSync(dir, { recursive: true });
  }
}
console.table(rows);
