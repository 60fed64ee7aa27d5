// Scores of problems with no known front, and runs that go badly.
import { expect, test } from 'vitest';
import { plotBoxes } from '../../src/figures/boxes';
import { igdPlus } from '../../src/indicators/igd-plus';
import { score } from '../../src/indicators/score';
import { benchmark } from '../../src/problems/benchmark';
import { defineProblem } from '../../src/problems/define';
import { openStudy } from '../../src/study/open-study';
import { scorePooled } from '../../src/study/pooling';
import { runStudy } from '../../src/study/run-study';
import { compare } from '../../src/tables/compare';
import { filesOf, newFolder } from './folders';

const PLAN = { algorithms: ['NSGA-II', 'MOPSO_RS'], runs: 2, populationSize: 20, evaluations: 100, igdPlus: true };
const run = (plan, dir?) => runStudy({ ...PLAN, ...plan }, { dir, progress: false, workers: 1 });
const problemOf = (fields = {}) =>
  defineProblem({
    revision: 1,
    variables: ['a', 'b'].map((name) => ({ name, min: 0, max: 1 })),
    objectives: [{ name: 'f' }, { name: 'g' }],
    evaluate: ([a, b]) => [a, 1 - a + b],
    ...fields,
  });
const MAXIMISED = { objectives: [{ name: 'f' }, { name: 'g', goal: 'max' }], evaluate: ([a, b]) => [a, -(1 - a + b)] };
const scoresOf = ({ runs }) => runs.map(({ igd, hv, igdPlus }) => [igd, hv, igdPlus]);

test('of {(1, 3), (2, 2), (3, 1)} and its double, the first wins on IGD and HV', () => {
  const pooling = { igd: true, hv: true, objectives: problemOf().objectives };
  const pairings = [1, 2].map(() => ({ problem: 'P', objectives: 2, pooling }));
  const rows = [1, 2].map((times) => [{ front: [1, 2, 3].map((f) => [times * f, times * (4 - f)]) }]);
  expect(scorePooled(pairings, rows)).toEqual([
    { igd: 0, hv: expect.closeTo(0.380165, 6) },
    { igd: expect.closeTo(1.525497, 6), hv: 0 },
  ]);
});

test('the pool is of this plan alone, and follows it as it grows and shrinks', async () => {
  const [dir, problems] = [newFolder(), [problemOf()]];
  const small = await run({ problems }, dir);
  const grown = await run({ problems, runs: 6, keep: { fronts: false } }, dir);
  expect(grown.counts).toEqual({ computed: 8, read: 4 });
  expect(grown.runs[0].igd).not.toBe(small.runs[0].igd);
  expect(grown.runs).toEqual((await run({ problems, runs: 6, keep: { fronts: false } })).runs);
  expect(grown.runs[0].front).toBeUndefined();
  expect((await run({ problems }, dir)).runs).toEqual(small.runs);
  expect(filesOf(dir)['runs.csv']).toContain(`,${small.runs[0].igdPlus},"range","pooled"\n`);
});

test('a maximised objective keeps its sign, and scores as its negation does', async () => {
  const [plain, turned] = [await run({ problems: [problemOf()] }), await run({ problems: [problemOf(MAXIMISED)] })];
  expect(scoresOf(turned)).toEqual(scoresOf(plain));
  expect(turned.runs[0].front).toEqual(plain.runs[0].front.map(([f, g]) => [f, -g]));
});

test.each([
  [
    'nothing feasible',
    { constraints: [{ name: 'c' }], evaluate: ([a, b]) => ({ objectives: [a, b], constraints: [2 - a] }) },
    'Nothing was feasible in 4 runs',
  ],
  ['a maximised objective', MAXIMISED, 'pooled from all runs'],
  ['a constant objective', { evaluate: ([a]) => [a, 3] }, 'pooled from all runs'],
  [
    'failures',
    { evaluate: ([a, b]) => (a > 0.8 ? [NaN, 0] : [a, 1 - a + b]) },
    'of 400 evaluations failed, most often by',
  ],
])('runs with %s store, reopen and render', async (_, fields, phrase) => {
  const dir = newFolder();
  const study = await run({ problems: [problemOf(fields)] }, dir);
  const opened = await openStudy(dir);
  expect([opened.runs, opened.notes, opened.pairings]).toEqual([study.runs, study.notes, study.pairings]);
  expect(
    scoresOf(opened)
      .flat()
      .every((value) => value !== null && value >= 0),
  ).toBe(true);
  expect(filesOf(dir)['store.jsonl']).not.toContain('null');
  for (const indicator of ['igd', 'hv', 'igdPlus']) {
    const table = compare(opened, { indicator });
    expect(table.cells.map(({ mean }) => typeof mean)).toEqual(['number', 'number']);
    for (const text of [table.toMarkdown(), table.toLaTeX(), table.toCSV(), await table.toPage()]) {
      for (const wanted of [phrase, 'pooled from all runs', 'range convention']) expect(text).toContain(wanted);
      expect(text.replace(/base64,[^"]*/g, '')).not.toMatch(/null|undefined|\(NaN/);
    }
    expect((await table.toXLSX()).length).toBeGreaterThan(1000);
  }
});

test('each problem is scored by its own convention, which the caption names', async () => {
  const known = problemOf({
    name: 'known',
    objectives: MAXIMISED.objectives,
    evaluate: ([a, b]) => [a, a - b],
    referenceFront: () => [
      [0, 0],
      [1, 1],
    ],
  });
  const study = await run({
    algorithms: ['NSGA-II'],
    problems: ['DTLZ2', 'Tanaka', known, problemOf()],
    keep: { fronts: true },
  });
  expect(study.pairings.map(({ convention }) => convention)).toEqual(['paper', 'range', 'range', 'range']);
  const [dtlz, , tanaka] = study.runs;
  expect(tanaka).toMatchObject(score(benchmark('Tanaka'), tanaka.front));
  expect(dtlz.igdPlus).toBe(igdPlus(dtlz.front, benchmark('DTLZ2').referenceFront()));
  expect(compare(study, { indicator: 'hv' }).caption).toMatch(
    /On DTLZ2 .*PlatEMO.* On Tanaka .*range.* On problem .*pooled/,
  );
  expect(await plotBoxes(study, { indicator: 'hv' }).toSVG()).toMatch(
    /paper's convention.*range convention.*pooled reference/s,
  );
  expect(compare(study, { indicator: 'IGD+' }).cells[0].mean).toBe((dtlz.igdPlus + study.runs[1].igdPlus) / 2);
});

test('IGD⁺ is computed only where the plan asks, and then stored', async () => {
  const [dir, plan] = [newFolder(), { algorithms: ['NSGA-II'], problems: ['DTLZ2'] }];
  const without = await run({ ...plan, igdPlus: false }, dir);
  expect(() => compare(without, { indicator: 'igdPlus' })).toThrow('put igdPlus: true in the plan');
  const { runs, counts } = await run(plan, dir);
  expect([counts.computed, (await openStudy(dir)).runs]).toEqual([2, runs]);
});
