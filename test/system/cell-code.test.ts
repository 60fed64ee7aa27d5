// Algorithms and problems that are written in cells: on threads, and stored under their text.
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { temporaryProject } from '../notebook/notebooks';
import { kernelSession } from '../notebook/session';

const { folder, write } = temporaryProject();
const { execute, interrupt } = kernelSession(folder);

/** The cell's last line is `out(value)`. `said` is all else that it printed. */
async function run(source) {
  const { text, error } = await execute(source);
  expect(error?.traceback?.join('\n')).toBeUndefined();
  const [said, value] = text.split('OUT ');
  return { said, value: value && JSON.parse(value) };
}
const valueOf = async (source) => (await run(source)).value;

const adaptive = (factor) => `const adaptive = variant('adaptive', {
    fly(move, run) {
      run.state.w = shrink(run.state.w) * ${factor} * run.options.gain;
      run.options.inertia[0] = run.state.w;
      run.log('w', run.state.w);
      paperParts.fly(move, run);
    },
  }, { options: { gain: 1 }, state: () => ({ w: START }) });
  const calm = variant('calm', { mutate() {} });`;

beforeAll(async () => {
  write('node_modules/lengths/index.js', 'exports.lengthOf = (text) => text.length;');
  write('helper.ts', 'const TWO = 2;\nexport const double = (x: number): number => TWO * x;');
  await run(`import { benchmark, defineAlgorithm, defineProblem, optimize, paperParts, runStudy, variant } from 'mopso-workbook';
    import * as all from 'mopso-workbook';
    const out = (value: any) => console.log('OUT ' + JSON.stringify(value));
    const size = { iterations: 4, populationSize: 10 };
    const small = { problems: ['ZDT1'], runs: 2, ...size };
    const line = (evaluate: any, more = {}) => defineProblem({ name: 'line', variables: [{ name: 'a', min: 0, max: 1 }],
      objectives: [{ name: 'f' }, { name: 'g' }], evaluate, ...more });
    let START = 0.9;
    function shrink(w: number) { return Math.max(0.1, w); }`);
});

test('a sweep of a stateful variant is the same on 1 and 3 workers and in optimize, and an edit computes only it again', async () => {
  await run(adaptive(0.99));
  const plan = `({ ...small, algorithms: [{ algorithm: adaptive, sweep: { gain: [0.9, 1] } }, calm, 'NSGA-II'], keep: { log: true, fronts: true } })`;
  const { said, value } = await run(`const one = await runStudy(${plan}, { workers: 1, dir: 'sweep' });
    const three = await runStudy(${plan}, { workers: 3 });
    const alone = await optimize(benchmark('ZDT1'), { algorithm: adaptive, seed: 2, options: { gain: 1 }, ...size });
    out([one.runs, three.runs, alone.log, alone.objectives, one.notes])`);
  const [one, three, log, front, notes] = value;
  expect([said, notes, three]).toEqual(['', [], one]);
  expect(one[3]).toMatchObject({ algorithm: 'adaptive (gain=1)', seed: 2, log, front });
  expect(log[0].w).toBeCloseTo(0.9 * 0.99 ** 10, 12);

  const counts = () => valueOf(`out((await runStudy(${plan}, { dir: 'sweep' })).counts)`);
  await run(`// Moved down.\n${adaptive(0.99)}`);
  expect(await counts()).toEqual({ computed: 0, read: 8 });
  for (const edit of [adaptive(0.98), 'START = 0.8', 'function shrink(w: number) { return Math.max(0.2, w); }']) {
    await run(edit);
    expect(await counts(), edit).toEqual({ computed: 4, read: 4 });
  }
});

test('two runs take two threads, and neither is that of the notebook', async () => {
  const marks = await valueOf(`Math['mark'] = 0;
    const marked = line(() => [(Math['mark'] ??= 1 + Math.random()), 0]);
    out((await runStudy({ ...small, problems: [marked] }, { workers: 2 })).runs.map(({ front }) => front[0][0]))`);
  expect(new Set([0, ...marks]).size).toBe(3);
});

describe('a thread computes what the cell would:', () => {
  test.each([
    ['a factory', 'const make = (k) => ([a]) => [a, k - a];', 'make(3)'],
    [
      'a local module',
      "import { double } from './helper'; import * as h from './helper';",
      '([a]) => [double(a), h.double(-a)]',
    ],
    [
      'the package',
      "const inner = benchmark('ZDT2', { variables: 2 });",
      '([a]) => [all.quantile([a, 1], 0.5), inner.evaluate([a, a])[1] - 9 * a]',
    ],
    ['an installed package', "import { lengthOf } from 'lengths';", "([a]) => [a, lengthOf('ab') - a]"],
    [
      'data',
      "const { sqrt } = Math, data = { t: new Float64Array([1, 2]).subarray(1), m: new Map([['k', new Set([NaN, -0])]]), r: /a/, d: new Date(5), self: null }; data.self = data;",
      "([a]) => [sqrt(a) + data.self.t[0], data.m.get('k').size + +data.d + +data.r.test('a') - a]",
    ],
    [
      'classes and recursion',
      'class A { get k() { return even(4) ? 2 : 9; } } class B extends A { twice(x) { return super.k * x; } }\n' +
        'function even(n) { return n === 0 || odd(n - 1); } function odd(n) { return n > 0 && even(n - 1); }',
      '([a]) => [new B().twice(a), -a]',
    ],
    [
      'names that only look outer',
      'const seen = new WeakMap(), keep = () => seen, g = 2;',
      '([seen]) => { const o = { keep: 1, g }; keep: for (;;) break keep; return [seen, o.keep + o.g - seen]; }',
    ],
  ])('%s', async (name, before, evaluate) => {
    await run(`// @ts-nocheck\n${before}`);
    const { said, value } = await run(`// @ts-nocheck
      const problem = line(${evaluate});
      const study = await runStudy({ problems: [problem], runs: 1, ...size }, { dir: '${name}' });
      out([study.notes, study.runs[0].front, (await optimize(problem, size)).objectives])`);
    expect([said, value[0], value[1]]).toEqual(['', [], value[2]]);
  });
});

describe('code that needs the notebook stays in it, unstored, and says why:', () => {
  test.each([
    ['let calls = 0;', '([a]) => (calls++, [a, -a])', 'changes the variable calls', 'calls', 200],
    ['let last = 0;', '([a]) => (([last] = [7]), [a, -a])', 'changes the variable last', 'last', 7],
    [
      'const met = [], note = (list, x) => list.push(x);',
      '([a]) => (note(met, a), [a, -a])',
      'changes the contents of met',
      'met.length',
      200,
    ],
    [
      "import { existsSync } from 'fs';",
      "([a]) => [a, +existsSync('x') - a]",
      'uses existsSync, which cannot be copied',
      '0',
      0,
    ],
    ['', '([a]) => [a, process.argv.length - a]', 'uses process', '0', 0],
    ['', 'async ([a]) => [a, -a]', 'is async', '0', 0],
  ])('%s %s', async (before, evaluate, reason, probe, expected) => {
    await run(before);
    const { said, value } =
      await run(`const kept = await runStudy({ ...small, problems: [line(${evaluate})] }, { dir: 'stays' });
      out([kept.runs.length, kept.notes.join(), ${probe}])`);
    expect(said).toContain(`line runs on one core, since it ${reason}`);
    expect(value).toEqual([2, expect.stringContaining('not stored'), expected]);
  });
});

test('a stated revision is the key, as it is outside a notebook, and an edit under it is told', async () => {
  const study = (k) =>
    `out((await runStudy({ ...small, problems: [line(([a]) => [a, ${k} - a], { revision: 1 })] }, { dir: 'revised' })).counts)`;
  expect(await run(study(1))).toEqual({ said: '', value: { computed: 2, read: 0 } });
  expect(await run(study(2))).toEqual({
    said: expect.stringContaining('has changed since'),
    value: { computed: 0, read: 2 },
  });
});

test('Math.random in a variant is noticed', async () => {
  const { said } = await run(
    `void await runStudy({ ...small, algorithms: [variant('dice', { mutate(move) { move.position[0] = Math.random(); } })] })`,
  );
  expect(said).toContain('dice does not repeat itself');
});

test("an error on a thread names the cell's line", async () => {
  const { error } = await execute(`interface Gone {
    }
    const faulty = defineAlgorithm({ name: 'faulty', *search(run) {
      const best: any = undefined;
      yield* run.evaluate([best.position]);
    } });
    await runStudy({ ...small, algorithms: [faulty] })`);
  expect(error.traceback.join('\n')).toMatch(/In\[\d+\], line 5/);
});

test('what a variant prints on a thread is shown, and its trial run prints nothing', async () => {
  const { said } =
    await run(`const loud = variant('loud', { breed: (...args) => (console.log('bred'), paperParts.breed(...args)) });
    void await runStudy({ ...small, algorithms: [loud], iterations: 0 })`);
  expect(said).toBe('bred\nbred\n');
});

test.each([
  ['on threads', ''],
  ['in the notebook', 'process.pid;'],
])(
  'Stop ends an endless search %s, and frees its folder',
  async (_, statement) => {
    const running =
      execute(`const endless = defineAlgorithm({ name: 'endless', *search() { ${statement} while (true); } });
    await runStudy({ ...small, algorithms: [endless] }, { dir: 'endless' })`);
    await sleep(3000);
    interrupt();
    expect((await running).error).toBeDefined();
    expect(await valueOf("out((await runStudy(small, { dir: 'endless' })).runs.length)")).toBe(2);
  },
  60_000,
);

test('Stop in an endless function frees its journal', async () => {
  const journalled = (body) =>
    `out((await optimize(line(([a]) => { ${body} return [a, -a]; }), { ...size, journal: 'j.jsonl' })).evaluations)`;
  const running = execute(journalled('while (a >= 0);'));
  await sleep(2000);
  interrupt();
  await running;
  expect(await valueOf(journalled(''))).toBe(100);
}, 60_000);
