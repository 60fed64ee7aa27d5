// The studies in data/studies against today's code.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { comparePrinted } from '../../src/paper/compare-printed';
import { printedTables } from '../../src/paper/printed';
import { foldersIn, PAPER_STUDIES, paperPlan } from '../../src/paper/stored-plans';
import { processorsOf, readWhole } from '../../src/paper/stored-studies';
import { openStudy } from '../../src/study/open-study';
import { runStudy } from '../../src/study/run-study';
import Papa from 'papaparse';

const folderOf = (name) => join(PAPER_STUDIES, name);

describe.each(foldersIn(PAPER_STUDIES))('%s', (name) => {
  test('holds every run of its plan, at the current revisions and defaults, and lists them in runs.csv', async () => {
    const study = await readWhole(paperPlan(name), [folderOf(name)]);
    expect(study, `run: npx mopso study data/studies/${name}/plan.json --out data/studies/${name}`).toBeDefined();
    const text = readFileSync(join(folderOf(name), 'runs.csv'), 'utf8').trim();
    const rows = Papa.parse(text, { header: true }).data;
    expect(rows.map(({ igd }) => Number(igd))).toEqual(study.runs.map(({ igd }) => igd));
  });
});

test.each([
  ['three-objectives', 'WFG4', 3],
  ['many-objectives', 'DTLZ2', 5],
  ['ablations', 'DTLZ5', 3],
  ['no-swarm', 'DTLZ2', 3],
  ['as-printed', 'DTLZ7', 3],
  ['fig5', 'DTLZ7', 3],
  ['variant', 'DTLZ2', 5],
  ['final-selection', 'DTLZ7', 3],
])('the first seed of %s on %s is computed again', async (name, problem, objectives) => {
  const fresh = await runStudy(paperPlan(name, { problems: [{ problem, objectives }], runs: 1 }), { progress: false });
  const stored = (await openStudy(folderOf(name))).runs.filter(
    (run) => run.problem === problem && run.objectives === objectives,
  );
  expect(fresh.counts).toEqual({ computed: fresh.plan.algorithms.length, read: 0 });

  // Another kind of processor may round one operation otherwise, and the run then takes another course.
  if (processorsOf(folderOf(name)).every((kind) => kind === process.arch)) {
    expect(fresh.runs).toEqual(stored.filter(({ seed }) => seed === 1));
  }
  for (const { algorithm, igd } of fresh.runs) {
    const others = stored.filter((run) => run.algorithm === algorithm).map((run) => run.igd);
    const [least, most] = [Math.min(...others), Math.max(...others)];
    expect(igd, algorithm).toBeGreaterThanOrEqual(least - (most - least));
    expect(igd, algorithm).toBeLessThanOrEqual(most + (most - least));
  }
});

test.each([
  [1, 'three-objectives', 'igd'],
  [2, 'three-objectives', 'hv'],
  [3, 'many-objectives', 'igd'],
  [4, 'ablations', 'igd'],
])('each printed cell of Table %i has a measured twin in %s', async (number, name, indicator) => {
  const { cells } = comparePrinted(await openStudy(folderOf(name)), { indicator });
  const names = (rows) => rows.map(({ problem, objectives, algorithm }) => `${problem} ${objectives} ${algorithm}`);
  expect(names(cells).sort()).toEqual(names(printedTables().filter(({ table }) => table === number)).sort());
});

test.each([
  'equal-evaluations',
  'equal-evaluations-many',
  'variant',
  'variant-ablations',
  'final-selection',
  'final-selection-many',
  'held-out',
  'held-out-selection',
  'unlike-units',
])("each run of %s spends 1000 N evaluations, for the paper's N", async (name) => {
  const sizes = { 2: 100, 3: 100, 5: 126, 10: 230, 15: 240 };
  const { runs } = await openStudy(folderOf(name));
  expect(runs.filter(({ objectives, evaluations }) => evaluations !== 1000 * sizes[objectives])).toEqual([]);
});

test('the studies take at most 15 MB', () => {
  const files = readdirSync(PAPER_STUDIES, { recursive: true, encoding: 'utf8' });
  expect(files.reduce((sum, file) => sum + statSync(join(PAPER_STUDIES, file)).size, 0)).toBeLessThan(15e6);
});
