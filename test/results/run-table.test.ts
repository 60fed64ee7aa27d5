import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  benchmark,
  compare,
  convergence,
  defineIndicator,
  defineProblem,
  effectSizes,
  gd,
  meanRanks,
  plotBoxes,
  plotConvergence,
  plotEffects,
  readResults,
  runSpreads,
  runStudy,
  runTable,
  toFrame,
} from '../../src';

const pooled = defineProblem({
  name: 'beam',
  variables: ['a', 'b'].map((name) => ({ name, min: 0, max: 1 })),
  objectives: [{ name: 'cost' }, { name: 'gain', goal: 'max' }],
  evaluate: ([a, b]) => [a + b, a],
});
const run = (changes) =>
  runStudy(
    { problems: ['DTLZ3', 'ZDT1'], runs: 3, populationSize: 8, keep: { fronts: true, curves: 4 }, ...changes },
    { workers: 1, progress: false },
  );
const column = ({ runs }, name) => runs.map(({ scores }) => scores[name]);

let short, long;
beforeAll(async () => {
  short = await run({ algorithms: ['SMPSO', 'NSGA-II'], iterations: 3 });
  long = await run({ algorithms: ['MOPSO'], iterations: 9 });
});

describe('join', () => {
  const BUDGETS =
    'Budget of a run: 3 iterations (32 evaluations) for SMPSO, NSGA-II; 9 iterations (80 evaluations) for MOPSO.';

  test("keeps each run's budget, as does a splice by hand", () => {
    expect(compare(runTable(short).join(long)).caption).toContain(BUDGETS);
    expect(compare({ ...short, runs: [...short.runs, ...long.runs] }).caption).toContain(BUDGETS);
  });

  test("a relabelled copy of a run never takes another run's budget", () => {
    const others = long.runs.map((each) => ({ ...each, algorithm: 'NSGA-II' }));
    const { caption } = compare({ ...short, runs: [...short.runs.filter((r) => r.algorithm === 'SMPSO'), ...others] });
    expect(caption).toContain('3 iterations (32 evaluations) for SMPSO; 80 evaluations for NSGA-II.');
  });

  test('tells a shared label apart by its source', () => {
    const joined = runTable(long, { name: 'old' }).join(runTable(long, { name: 'new' }));
    expect(
      compare(joined)
        .cells.slice(0, 2)
        .map(({ algorithm }) => algorithm),
    ).toEqual(['MOPSO (old)', 'MOPSO (new)']);
  });

  test('of two pooled studies gives the scores of one study of both, and changes neither', async () => {
    const plan = { problems: [pooled], iterations: 3, indicators: ['gd'] };
    const [a, b, both] = await Promise.all(
      [['SMPSO'], ['NSGA-II'], ['SMPSO', 'NSGA-II']].map((algorithms) => run({ ...plan, algorithms })),
    );
    const table = runTable(a);
    const before = JSON.stringify([a, b, table]);
    const joined = table.join(b);
    for (const name of ['igd', 'hv', 'gd']) expect(column(joined, name)).toEqual(column(runTable(both), name));
    expect(JSON.stringify([a, b, table])).toBe(before);
  });

  test("takes readResults' table and rows, and warns of values from elsewhere", async () => {
    const rows = [1, 2, 3].map((seed) => ({ algorithm: 'theirs', problem: 'zdt1', seed, IGD: seed }));
    const { cells, warnings } = compare(runTable(await readResults(long)).join(rows));
    expect(cells.find(({ algorithm, problem }) => algorithm === 'theirs' && problem === 'ZDT1').mean).toBe(2);
    expect(warnings[0]).toContain('different sources');
  });
});

describe('select', () => {
  test('by names and by a test agree, and what is left out is not called missing', () => {
    const byName = runTable(short).select({ algorithms: ['nsga ii'], problems: ['zdt1'], runs: [1, 3] });
    const byTest = runTable(short).select((r) => r.algorithm === 'NSGA-II' && r.problem === 'ZDT1' && r.run !== 2);
    expect(byName.runs).toHaveLength(2);
    expect(byName.runs).toEqual(byTest.runs);
    expect(compare(byName).caption).not.toMatch(/missing|Left out/);
  });

  test('keeps the note of a run that is missing', () => {
    const table = runTable({ ...short, runs: short.runs.slice(1) }).select({ algorithms: ['SMPSO'] });
    expect(compare(table).caption).toContain('SMPSO on DTLZ3 (M = 3) has 2');
  });

  test.each(['dtlz3', { problem: 'DTLZ-3', objectives: 3 }, benchmark('DTLZ3')])(
    'a problem is chosen one way: %#',
    (problem) => {
      expect(runTable(short).select({ problems: [problem] }).runs).toHaveLength(6);
      expect(plotBoxes(short, { problems: [problem] }).rows).toHaveLength(6);
      expect(plotConvergence(short, { problem }).rows).toEqual(plotConvergence(short, { problem: 'DTLZ3' }).rows);
    },
  );
});

describe('score', () => {
  test('gives what a plan with that indicator gives, and compare does it unasked', async () => {
    const plan = { algorithms: ['MOPSO'], problems: ['ZDT1', 'WeldedBeam', pooled], iterations: 3 };
    const [plain, listed] = [await run(plan), await run({ ...plan, indicators: ['gd'] })];
    const mine = defineIndicator({ name: 'mine', goal: 'min', measure: gd });
    const scored = runTable(plain).score(['gd', mine]);
    expect(column(scored, 'gd')).toEqual(listed.runs.map((each) => each.gd));
    expect(column(scored, 'mine')).toEqual(column(scored, 'gd'));
    expect(compare(plain, { indicator: 'gd' }).toCSV()).toBe(compare(listed, { indicator: 'gd' }).toCSV());
    expect(compare(plain, { indicator: mine }).cells).toEqual(compare(listed, { indicator: 'gd' }).cells);
  });

  test('of fronts in rows remembers which objectives are maximised', () => {
    const rows = [[[1, 5]], [[3, 1]]].map((front, run) => ({ algorithm: 'A', problem: 'P', run, front }));
    const scored = runTable(rows)
      .score(['igd'], { maximise: [2] })
      .score(['epsilon']);
    // The first run is the whole reference, and the units are the ranges 2 and 4.
    expect([column(scored, 'igd'), column(scored, 'epsilon')]).toEqual([
      [0, Math.SQRT2],
      [0, 1],
    ]);
  });

  test('of your own problem needs its reference', async () => {
    const problem = { ...benchmark('ZDT1'), name: 'ZDT2' };
    const study = await run({ algorithms: ['MOPSO'], problems: [problem], iterations: 3 });
    expect(() => runTable(study).score(['gd'])).toThrow('references: { "ZDT2": problem }');
    const scored = runTable(study).score(['gd'], { references: { ZDT2: problem } });
    expect(column(scored, 'gd')).toEqual(study.runs.map(({ front }) => gd(front, problem.referenceFront())));
  });
});

describe('rows', () => {
  const ROW = { algorithm: 'A', problem: 'P', seed: 1, igd: 1 };

  test('in wide and in long form give one table, which a frame gives back', () => {
    const values = fc.array(fc.double({ noNaN: true }), { minLength: 1 });
    fc.assert(
      fc.property(values, (profits) => {
        const wide = profits.map((profit, run) => ({ algorithm: 'A', problem: 'P', run, profit }));
        const tall = wide.map(({ profit, ...rest }) => ({ ...rest, indicator: 'profit', value: profit }));
        expect(runTable(tall).runs).toEqual(runTable(wide).runs);
        expect(column(runTable(wide), 'profit')).toEqual(profits);
      }),
      { seed: 1 },
    );
    expect(toFrame(runTable([ROW])).columns).toContain('igd');
  });

  test("a study's own runs are rows too", () => {
    expect(compare(short.runs).cells).toEqual(compare(short).cells);
  });

  test.each([
    [() => runTable([]), 'from 1 to'],
    [() => runTable([ROW, ROW]), 'rows[1]: run 1 of "A" on P is given twice'],
    [() => runTable([{ ...ROW, seed: undefined }]), 'a run or a seed'],
    [() => runTable([{ ...ROW, igd: '1' }]), 'igd must be a number'],
    [() => runTable([{ ...ROW, algorithm: undefined }]), 'algorithm'],
    [() => runTable([ROW], { better: 'higher' }), 'IGD is better when lower'],
    [() => compare([{ algorithm: 'A', problem: 'P', run: 1, profit: 1 }]), 'better when higher or lower?'],
    [() => runTable([ROW]).select({ algorithms: ['B'] }), 'unknown algorithm "B"'],
    [() => runTable([ROW]).select({ runs: [2] }), 'leaves none'],
    [() => runTable([ROW]).score(['gd']), 'the runs have none'],
    [() => runTable(Promise.resolve()), 'awaited'],
  ])('bad input is refused: %#', (call, message) => expect(call).toThrow(message));
});

describe('the numbers behind the figures', () => {
  const rows = Object.entries({ A: [1, 2, 3, 4, 100], B: [200, 210, 220, 230, Infinity] }).flatMap(
    ([algorithm, values]) =>
      ['P', 'Q'].flatMap((problem) => values.map((igd, run) => ({ algorithm, problem, run, igd }))),
  );

  test("runSpreads gives Tukey's box", () => {
    expect(runSpreads(rows, { problems: ['q'] })).toMatchObject([
      {
        algorithm: 'A',
        problem: 'Q',
        runs: 5,
        infinite: 0,
        lower: 2,
        median: 3,
        upper: 4,
        whiskers: [1, 4],
        outliers: [100],
      },
      { algorithm: 'B', runs: 5, infinite: 1, median: 215, whiskers: [200, 230], outliers: [] },
    ]);
  });

  test("meanRanks gives Friedman's statistic, which is n for two algorithms in one order", () => {
    const ranks = [
      { algorithm: 'A', meanRank: 1 },
      { algorithm: 'B', meanRank: 2, p: null },
    ];
    expect(meanRanks(rows)).toMatchObject({ problems: 2, statistic: 2, ranks });
  });

  test('effectSizes gives the tiles', () => {
    expect(effectSizes(short)).toEqual(plotEffects(short).cells);
    expect(effectSizes(rows).map(({ effect, mark }) => [effect, mark])).toEqual([
      [1, '+'],
      [1, '+'],
    ]);
  });

  test('convergence gives the median of the curves', () => {
    const [{ label, runs, points }] = convergence(runTable(long), { problem: 'ZDT1' });
    const lasts = long.runs.filter(({ problem }) => problem === 'ZDT1').map(({ curve }) => curve.igd.at(-1));
    expect([label, runs, points.at(-1)]).toMatchObject(['MOPSO', 3, { at: 9, median: lasts.sort((a, b) => a - b)[1] }]);
  });
});

describe('what could mislead', () => {
  const small = { algorithms: ['MOPSO'], iterations: 3 };
  const sizeOf = (revision) =>
    defineIndicator({ name: 'size', goal: 'max', revision, measure: (points) => points.length + revision });

  test('fronts are not scored again in the wrong signs', async () => {
    const known = {
      ...pooled,
      referenceFront: () => [
        [0, 0],
        [1, 1],
      ],
    };
    const table = runTable(await run({ ...small, problems: [known] }));
    const references = { beam: 'pooled' };
    expect(() => table.score(['gd'], { references })).toThrow('name the maximised objectives');
    expect(column(table.score(['gd'], { references, maximise: [2] }), 'gd')).toHaveLength(3);
  });

  test.each([
    { problem: 'ZDT1', variables: 3 },
    { problem: 'ZDT2', label: 'ZDT1' },
  ])('%j is not ZDT1', async (entry) => {
    const { warnings } = compare(runTable(short).join(await run({ ...small, problems: [entry] })));
    expect(warnings.join()).toContain('different problems, or different numbers of variables, as ZDT1 (M = 2).');
    expect(compare(runTable(short).join(long)).warnings).toEqual([]);
  });

  test('a built-in problem is known under any label', async () => {
    const study = await run({
      ...small,
      problems: [
        { problem: 'ZDT1', label: '问题一' },
        { problem: 'ZDT2', label: 'ZDT3' },
      ],
    });
    const fronts = ['ZDT1', 'ZDT2'].map((name) => benchmark(name).referenceFront());
    expect(column(runTable(study).score(['gd']), 'gd')).toEqual(
      study.runs.map((r, i) => gd(r.front, fronts[i < 3 ? 0 : 1])),
    );
  });

  test("a study's scores stand for the same revision of an indicator, and for no other", async () => {
    const study = await run({ ...small, problems: ['ZDT1', pooled], keep: {}, indicators: [sizeOf(1)] });
    expect(compare(study, { indicator: sizeOf(1) }).cells).toEqual(compare(study, { indicator: 'size' }).cells);
    expect(compare(study, { indicator: sizeOf(2) }).caption).toContain('Left out, having no size: ZDT1');
    const bare = runTable(study).select({ problems: ['ZDT1'] });
    expect(() => compare(bare, { indicator: sizeOf(2) })).toThrow('has size in this version');
    const twice = runTable(study)
      .select({ problems: ['beam'] })
      .join(runTable(study).select({ problems: ['beam'] }));
    expect(compare(twice, { indicator: 'size' }).cells).toHaveLength(2);
  });

  test('a rise from a negative mean is a rise', () => {
    const rows = Object.entries({ new: -5, old: -10 }).map(([algorithm, profit]) => ({
      algorithm,
      problem: 'P',
      run: 1,
      profit,
    }));
    expect(effectSizes(runTable(rows, { better: 'higher' }))[0].change).toBe(0.5);
  });

  test("a table's own records keep their scores as rows, and a number as text is refused", () => {
    expect(column(runTable(runTable(short).runs), 'igd')).toEqual(column(runTable(short), 'igd'));
    const rows = [1, '12'].map((profit, run) => ({ algorithm: 'A', problem: 'P', run, profit }));
    expect(() => runTable(rows)).toThrow('rows[1]: profit must be a number, got "12"');
  });
});
