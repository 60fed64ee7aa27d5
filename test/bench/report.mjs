// Time and memory of `mopso report` on stores of up to 50,000 runs, start-up included. Build first.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { range } from '../../dist/core/math.js';
import { runStudy } from '../../dist/index.js';
import { idOf } from '../../dist/study/plan/key.js';
import { root } from '../../scripts/files.mjs';

const [ALGORITHMS, PROBLEMS] = [10, 20];
const TARGET = { seconds: 5, megabytes: 500 };
const USAGE = 'data:text/javascript,process.on("exit", () => console.log(JSON.stringify(process.resourceUsage())))';

const scratch = mkdtempSync(join(tmpdir(), 'mopso-bench-'));

/** The lines of a real store of one seed. */
async function pattern() {
  const algorithms = range(ALGORITHMS).map((i) => ({ algorithm: 'MOPSO_RS', label: `A${i}`, evaluations: 10 + i }));
  const problems = range(PROBLEMS).map((i) => ({ problem: 'DTLZ2', label: `P${i}`, objectives: 2, variables: 2 + i }));
  await runStudy({ algorithms, problems, runs: 1, populationSize: 10 }, { dir: scratch, workers: 1, progress: false });
  return readFileSync(join(scratch, 'store.jsonl'), 'utf8').trim().split('\n').map(JSON.parse);
}

/** The same store with many seeds, whose scores are made up. */
function enlarge(entries, seeds) {
  const grown = entries.flatMap(({ run, study }, line) => {
    if (run) return range(seeds).map((i) => ({ run: { ...run, seed: i + 1, igd: 2 + Math.sin(line * (i + 1)) } }));
    const manifest = study && { ...study, plan: { ...study.plan, runs: seeds } };
    return study ? { study: manifest, id: idOf(manifest) } : entries[line];
  });
  const dir = join(scratch, String(seeds));
  mkdirSync(dir);
  writeFileSync(join(dir, 'store.jsonl'), grown.map((entry) => `${JSON.stringify(entry)}\n`).join(''));
  return dir;
}

function measure(dir, file) {
  const command = ['--import', USAGE, join(root, 'dist/cli/main.js'), 'report', dir, '--out', join(dir, file)];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  const wall = (performance.now() - start) / 1000;
  if (status !== 0 || stderr) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout);
  const [cpu, megabytes] = [(userCPUTime + systemCPUTime) / 1e6, Math.round(maxRSS / 1024)];
  const onTarget = Math.min(cpu, wall) < TARGET.seconds && megabytes < TARGET.megabytes;
  return { file, 'CPU s': Number(cpu.toFixed(2)), 'wall s': Number(wall.toFixed(2)), MB: megabytes, onTarget };
}

try {
  const entries = await pattern();
  const rows = [50, 125, 250].flatMap((seeds) => {
    const dir = enlarge(entries, seeds);
    const files = seeds === 250 ? ['table.md', 'table.xlsx', 'page.html'] : ['table.md'];
    return files.map((file) => ({ runs: ALGORITHMS * PROBLEMS * seeds, ...measure(dir, file) }));
  });
  console.table(rows);
} finally {
  rmSync(scratch, { recursive: true });
}
