// What a study says when the user's code, data or files have changed since it last ran.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { defineProblem, openStudy, optimize, runStudy, variant } from '../../src';
import { mergeStudies } from '../../src/study/merge';
import { filesOf, newFolder } from './folders';

let said;
beforeEach(() => {
  said = [];
  vi.spyOn(console, 'error').mockImplementation((line) => said.push(line));
});
afterEach(() => vi.restoreAllMocks());

const problemOf = (evaluate, more = {}) =>
  defineProblem({
    ...{ name: 'beam', revision: 1, evaluate, ...more },
    variables: ['a', 'b'].map((name) => ({ name, min: 0, max: 1 })),
    objectives: [{ name: 'f' }, { name: 'g', goal: 'max' }],
  });
const planOf = (problem, more = {}) => ({ problems: [problem], runs: 2, populationSize: 6, iterations: 2, ...more });
const weighted = (weight) => problemOf(([a, b]) => [a, a - weight * b]);
const edit = (file, change) => writeFileSync(file, change(readFileSync(file, 'utf8')));

describe('stored runs', () => {
  test('of the same code are read with one more call, which two algorithms share, and no word', async () => {
    const evaluate = vi.fn(([a, b]) => [a, b]);
    const [plan, dir] = [planOf(problemOf(evaluate), { algorithms: ['MOPSO_RS', 'NSGA-II'] }), newFolder()];
    const { runs } = await runStudy(plan, { dir });
    expect(evaluate).toHaveBeenCalledTimes(runs.reduce((sum, { evaluations }) => sum + evaluations, 0));
    expect(Object.keys(runs[0])).not.toContain('witness');
    evaluate.mockClear();
    expect(await runStudy(plan, { dir })).toMatchObject({ runs, notes: [] });
    expect([evaluate.mock.calls.length, said]).toEqual([1, []]);
  });

  const limited = (most) =>
    problemOf(([a, b]) => ({ objectives: [a, b], constraints: [a - most, -Infinity] }), {
      constraints: [{ name: 'c' }, { name: 'd' }],
    });
  const needing = (data) => problemOf(([a]) => [a, data.value]);
  test.each([
    ['a closed-over value', weighted(1), weighted(2), /at x = \[.*\] it gave \[.*\], and now gives \[/],
    ['a constraint', limited(0.9), limited(0.8), /and now gives/],
    ['data that is gone', needing({ value: 1 }), needing(undefined), /and now fails with/],
    [
      'text that agrees at the stored point',
      problemOf(([a, b]) => [a, b]),
      problemOf(([a, b]) => [a, b || 1]),
      /text of its evaluate/,
    ],
  ])('are said to be of other code after a change of %s', async (_, before, after, change) => {
    const dir = newFolder();
    await runStudy(planOf(before), { dir });
    expect((await runStudy(planOf(before), { dir })).notes).toEqual([]);
    const { notes, counts } = await runStudy(planOf(after), { dir });
    expect(notes).toEqual([expect.stringMatching(/^beam has changed since its runs were stored.*new revision/)]);
    expect(notes[0]).toMatch(change);
    expect([said, counts.read]).toEqual([notes, 2]);
  });

  test('stay so after new runs with any seeds, in a copy, and until the revision is raised', async () => {
    const [dir, copy] = [newFolder(), newFolder()];
    await runStudy(planOf(weighted(1), { firstSeed: 5 }), { dir });
    const longer = planOf(weighted(2), { runs: 8 });
    for (const options of [{ dir }, { dir }, { dir: copy, from: dir }, { dir: copy }]) {
      expect((await runStudy(longer, options)).notes.join()).toContain('has changed');
    }
    const raised = problemOf(([a, b]) => [a, a - 2 * b], { revision: 2 });
    expect(await runStudy(planOf(raised), { dir })).toMatchObject({ notes: [], counts: { read: 0 } });
  });

  test("are doubted when a module's data file changes", async () => {
    const [folder, dir] = [newFolder(), newFolder()];
    const [module, data] = [join(folder, 'problem.ts'), join(folder, 'weight.txt')];
    writeFileSync(
      module,
      `import { defineProblem } from 'mopso-workbook';
      const weight = Number(require('fs').readFileSync(__dirname + '/weight.txt'));
      export default defineProblem({ variables: [{ name: 'a', min: 0, max: 1 }], objectives: [{ name: 'f' }, { name: 'g' }],
        evaluate: ([a]) => [a, weight - a] });`,
    );
    writeFileSync(data, '1');
    await runStudy(planOf(module), { dir, workers: 1 });
    writeFileSync(data, '2');
    expect((await runStudy(planOf(module), { dir })).notes.join()).toContain('has changed');
  });

  test("are doubted when a variant's parts are edited", async () => {
    const dir = newFolder();
    const plan = (mutate) => planOf('ZDT1', { algorithms: [variant('calm', { mutate }, { revision: 1 })] });
    await runStudy(
      plan(() => {}),
      { dir },
    );
    expect(
      (
        await runStudy(
          plan(() => {}),
          { dir },
        )
      ).notes,
    ).toEqual([]);
    expect(
      (
        await runStudy(
          plan(() => void 1),
          { dir },
        )
      ).notes.join(),
    ).toMatch(/^calm has changed.*its functions/);
  });

  test('of a noisy function are not doubted', async () => {
    let calls = 0;
    const [plan, dir] = [planOf(problemOf(([a, b]) => [a, b + ++calls])), newFolder()];
    await runStudy(plan, { dir });
    expect((await runStudy(plan, { dir })).notes).toEqual([]);
  });

  test('of a slow function cost no call', async () => {
    let [now, calls] = [0, 0];
    vi.spyOn(performance, 'now').mockImplementation(() => now);
    const [plan, dir] = [planOf(problemOf(([a, b]) => ((now += 2000), calls++, [a, b]))), newFolder()];
    await runStudy(plan, { dir });
    calls = 0;
    expect([(await runStudy(plan, { dir })).counts.read, calls]).toEqual([2, 0]);
  });

  test('keep one witness, whichever shard is merged first', async () => {
    const [whole, merged, ...shards] = [0, 1, 2, 3].map(() => newFolder());
    await runStudy(planOf(weighted(1)), { dir: whole });
    for (const [i, dir] of shards.entries()) await runStudy(planOf(weighted(1)), { dir, shard: `${i + 1}/2` });
    await mergeStudies(shards.toReversed(), merged);
    expect(filesOf(merged)).toEqual(filesOf(whole));
  });
});

test('a resumed run says how much it replayed, before its first new call', async () => {
  const options = { populationSize: 6, evaluations: 30, journal: join(newFolder(), 'run.jsonl') };
  const problem = problemOf(([a, b]) => (said.push('call'), [a, b]));
  expect((await optimize(problem, { ...options, stop: { evaluations: 20 } })).replayed).toBe(0);
  said.length = 0;
  expect((await optimize(problem, options)).replayed).toBe(20);
  expect(said).toEqual([expect.stringMatching(/^Replayed 20 evaluations from /), ...Array(10).fill('call')]);
});

describe("a study's folder", () => {
  const plan = planOf(weighted(1));
  const started = async (first = plan) => {
    const dir = newFolder();
    await runStudy(first, { dir, workers: 1 });
    return dir;
  };

  test.each([
    ['a column', 'runs.csv', (text) => text.replace('\n', ',"remark"\n').replace(/"pooled"\n/, '"pooled",odd\n')],
    ['an empty column', 'runs.csv', (text) => text.replaceAll('\n', ',\n').replace(',\n', ',mine\n')],
    ['a value', 'runs.csv', (text) => text.replace(/,0,"range"/, ',7,"range"')],
    ['a row', 'runs.csv', (text) => `${text}"mine","beam",2,1,5,0.1,0.2,0,"range","pooled"\n`],
    ['more runs', 'plan.json', (text) => text.replace('"runs": 2', '"runs": 50')],
    ['a half-typed edit', 'plan.json', (text) => text.slice(0, -5)],
  ])('keeps %s in %s aside, once, and says so', async (_, name, change) => {
    const dir = await started();
    edit(join(dir, name), change);
    const [edited, copy] = [filesOf(dir)[name], name.replace('.', '.edited.')];
    const { notes } = await runStudy({ ...plan, runs: 3 }, { dir });
    expect([notes, said]).toEqual(Array(2).fill([expect.stringContaining(`kept as ${join(dir, copy)}`)]));
    await runStudy({ ...plan, runs: 4 }, { dir });
    expect(Object.keys(filesOf(dir))).toHaveLength(4);
    expect(filesOf(dir)[copy]).toBe(edited);
  });

  test('keeps a second edit beside the first', async () => {
    const dir = await started();
    for (const text of ['one\n1\n', 'two\n2\n']) {
      writeFileSync(join(dir, 'runs.csv'), text);
      await runStudy(plan, { dir });
    }
    expect(filesOf(dir)).toMatchObject({ 'runs.edited.csv': 'one\n1\n', 'runs.edited-2.csv': 'two\n2\n' });
  });

  test('keeps nothing aside that it wrote itself, whatever plans follow each other', async () => {
    const unstored = (weight) => planOf(problemOf(([a, b]) => [a, weight * b], { revision: undefined }));
    const dir = await started(planOf('ZDT1', { indicators: ['gd'] }));
    const failing = planOf(problemOf(() => [NaN, NaN], { name: 'broken' }));
    await expect(runStudy(failing, { dir })).rejects.toThrow('every run failed');
    for (const next of [plan, { ...plan, runs: 1 }, { ...plan, iterations: 3 }, unstored(1), unstored(2), plan]) {
      await runStudy(next, { dir });
      expect(Object.keys(filesOf(dir))).toEqual(['plan.json', 'runs.csv', 'store.jsonl']);
    }
  });

  test("names git's conflict markers, and has both sides' runs once they are deleted", async () => {
    const [dir, theirs] = [await started(), await started({ ...plan, firstSeed: 2 })];
    const store = join(dir, 'store.jsonl');
    edit(store, (ours) => `<<<<<<< HEAD\n${ours}=======\n${filesOf(theirs)['store.jsonl']}>>>>>>> theirs\n`);
    await expect(openStudy(dir)).rejects.toThrow(/line 1: this is a conflict marker.*keep both sides' runs/);
    edit(store, (text) => text.replace(/^[<=>]{7}.*\n/gm, ''));
    expect((await runStudy({ ...plan, runs: 3 }, { dir })).counts).toEqual({ computed: 0, read: 3 });
  });
});
