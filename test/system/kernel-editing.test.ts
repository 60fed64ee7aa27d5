// An ordinary day's mistakes: what survives them, and what the kernel says.
import { beforeAll, describe, expect, test } from 'vitest';
import { temporaryProject } from '../notebook/notebooks';
import { kernelSession } from '../notebook/session';

const { folder, write } = temporaryProject();
const { execute, ask, interrupt } = kernelSession(folder);
const valueOf = async (source) => {
  const { text, error } = await execute(source);
  return error?.evalue ?? text.trimEnd();
};
/** With cells numbered from the one that failed: In[0] is that one, and In[-1] the one before. */
async function tracebackOf(source) {
  const { execution_count: before } = await ask('execute', { code: '', silent: true });
  const { traceback } = (await execute(source)).error;
  return traceback.join('\n').replace(/In\[(\d+)\]/g, (_, count) => `In[${count - before - 1}]`);
}

beforeAll(async () => {
  write(
    'my variants/faulty #1.ts',
    `interface Gone {
    }
    export function speedOf(particle: any) {
      return particle.best.speed;
    }`,
  );
  write(
    'variant.ts',
    `import { variant } from 'mopso-workbook';
    import { speedOf } from './my variants/faulty #1';
    export default variant('faulty', { fly: () => speedOf({}) });`,
  );
  const names = 'benchmark, defineProblem, optimize, runStudy, toFrame, variant';
  await execute(`import { ${names} } from 'mopso-workbook';
    const small = { problems: ['ZDT1'], runs: 2, iterations: 3, populationSize: 10 };
    function fail(): any { throw new Error('x'); }`);
});

describe('a cell that fails', () => {
  test.each([
    ['const study = await runStudy(small); fail()', 'study.runs.length', '2'],
    ['const first = 1, second = fail();', 'first', '1'],
    ['const { a, b: [c] } = { a: 1, b: [2] }; fail()', 'a + c', '3'],
    ['let sum = 0; for (const i of [1, 2, 3]) sum += i < 3 ? i : fail();', 'sum', '3'],
    [
      "import { posix } from 'path'; class Box { n = 4 } function f() { return 5 } fail()",
      '[posix.sep, new Box().n, f()]',
      "[ '/', 4, 5 ]",
    ],
    ['const pair: Pair = [1, 2]; fail(); type Pair = [number, number]', '(pair as Pair)[1]', '2'],
    ['const early = () => late(); fail(); function late() {}', 'typeof early', 'function'],
    ["const shown = 6; Promise.reject(new Error('x'))", 'shown', '6'],
  ])('keeps what it assigned: %s', async (cell, next, value) => {
    expect(await valueOf(cell)).toBe('x');
    expect(await valueOf(next)).toBe(value);
  });

  test('keeps types, and does not declare what it never reached', async () => {
    await execute('const typed = { n: 1 }; fail(); const unreached = 1;');
    expect(await valueOf('typed.m')).toMatch(/'m' does not exist/);
    expect(await valueOf('unreached')).toMatch(/Cannot find name/);
  });

  test('leaves the earlier value and type of a name that it did not get to assign', async () => {
    await execute("const costly = 'hours of work'; let counted = 3;");
    await execute('const costly: number = fail(); let counted = 0;');
    expect(await valueOf('[costly.toUpperCase(), counted]')).toBe("[ 'HOURS OF WORK', 3 ]");
  });

  test.each(['await new Promise(() => {});', 'while (true);'])('keeps what came before a Stop in %s', async (work) => {
    const { error } = await execute(`const beforeStop = ${work.length}; console.log('go');\n${work}`, interrupt);
    expect(error.ename).toBe('Interrupted');
    expect(await valueOf('beforeStop')).toBe(String(work.length));
  });

  test('does not fail the next one when its await ends', async () => {
    await execute("void Promise.reject(new Error('stray')); await new Promise((end) => setTimeout(end, 500));");
    expect(await valueOf('await new Promise((end) => setTimeout(end, 700)); 1')).toBe('1');
  });
});

test("a function sees what a later cell assigns to its own cell's variable", async () => {
  await execute('let weight = 1; const weighted = (x: number) => weight * x;');
  expect(await valueOf('weight = 7; weighted(2)')).toBe('14');
});

describe('an error names the lines of', () => {
  test('cells', async () => {
    await execute('interface P {\n  best: { x: number };\n}\n\nfunction speed(p: P) {\n  return p.best.x;\n}');
    expect(await tracebackOf('await 0;\nconst speeds = [1].map(\n  () =>\n    speed({} as P));')).toBe(
      `TypeError: Cannot read properties of undefined (reading 'x')
  Cell In[-1], line 6, in speed
    return p.best.x;
  Cell In[0], line 4
    speed({} as P));
  Cell In[0], line 2
    const speeds = [1].map(`,
    );
    const stack = await valueOf('try { speed({} as P) } catch (error) { console.log(error.stack) }');
    expect(stack).toMatch(/speed \(In\[\d+\]:6:17\)/);
  });

  test('a module cell', async () => {
    await execute("/** @module inCell */\nexport function f() {\n  throw new RangeError('r');\n}");
    expect(await tracebackOf("import { f } from './inCell'; f()")).toContain('Cell In[-1], line 3, in f');
  });

  test('a variant on a thread', async () => {
    expect((await tracebackOf("1;\nawait runStudy({ ...small, algorithms: ['./variant.ts'] })")).split('\n')).toEqual([
      expect.stringMatching(/every run failed.*seed 1: Cannot read properties of undefined \(reading 'speed'\)$/),
      expect.stringMatching(/^ {2}File my variants.faulty #1\.ts:4:\d+, in speedOf$/),
      '    return particle.best.speed;',
      expect.stringMatching(/^ {2}File variant\.ts:3:\d+, in fly$/),
      expect.stringContaining('speedOf({})'),
      '  Cell In[0], line 2',
      expect.stringContaining('await runStudy'),
    ]);
  });

  test('an objective that always throws', async () => {
    const traceback = await tracebackOf(`await optimize(defineProblem({
      variables: [{ name: 'x', min: 0, max: 1 }], objectives: [{ name: 'f' }, { name: 'g' }],
      evaluate: (x: any) => x.a.b }))`);
    expect(traceback).toMatch(/evaluations of .* failed.*\n {2}Cell In\[0\], line 3, in evaluate\n/);
  });

  test('a frame', async () => {
    const traceback = await tracebackOf("const frame = toFrame([{ igd: 1 }]);\nframe.sortValues('IDG')");
    expect(traceback).toMatch(/^.*"IDG".*"igd".*\n {2}Cell In\[0\], line 2\n.*$/);
  });
});

test.each([
  ['endless recursion', 'const deep = (n: number): number => 1 + deep(n + 1); deep(0)'],
  ['a long message', "throw new Error('long '.repeat(1e5))"],
  ['a message of many lines', "throw new Error('line\\n'.repeat(500))"],
  ['a long line', `const long = [${'1, '.repeat(5000)}fail()]`],
  ['many faults of type', Array.from({ length: 50 }, (_, i) => `unknown${i};`).join('\n')],
])('%s fits on a screen', async (_, source) => {
  const traceback = await tracebackOf(source);
  expect(traceback).toContain('Cell In[0], line 1');
  expect(traceback.length).toBeLessThan(2000);
  expect(traceback.split('\n').length).toBeLessThan(25);
});

test('a study says how many runs failed, why and where', async () => {
  const { text } = await execute("void await runStudy({ ...small, runs: 9, algorithms: ['./variant.ts', 'NSGA-II'] })");
  expect(text).toMatch(/^9 of 18 runs failed.*reading 'speed'\)\n {2}File .*faulty #1\.ts:4:/);
});

test.each([
  ['[3, 1].toSorted()', '[ 1, 3 ]'],
  ['Float64Array.of(1, 2).toReversed().findLast((x) => x > 0)', '1'],
  ['// @ts-nocheck\nconst open = {}; open.a = await 1; open', '{ a: 1 }'],
  ['for await (const n of [Promise.resolve(8)]) console.log(n);', '8'],
])('%s runs', async (source, value) => expect(await valueOf(source)).toBe(value));

test.each([
  ['Object.groupBy', 'Object.groupBy([1, 2, 3], (n) => n % 2)[1].length'],
  ['Set.prototype.union', 'new Set([1]).union(new Set([2])).size'],
  ['Array.fromAsync', '(await Array.fromAsync([1, 2])).length'],
])('%s compiles just where Node has it', async (name, source) => {
  const isThere = (await valueOf(`eval('typeof ${name}')`)) === 'function';
  expect(await valueOf(source)).toMatch(isThere ? /^2$/ : /does not exist/);
});

test.each([
  [
    '1;\n  plotFront([])',
    "line 2\n    plotFront([])\n    ^^^^^^^^^\n  Import it first: import { plotFront } from 'mopso",
  ],
  ["optimize(benchmark('ZDT1')).objectives", 'Put await before'],
  ['print(1)', 'console.log'],
  ['seeds = 5', 'const seeds ='],
  ['console.log（1）', 'full-width'],
  ['# a comment', 'starts with //'],
  ['%time 1', 'no magics'],
  ['import numpy as np', 'This is TypeScript'],
  ['const closed = {}; closed.a = 1', '@ts-nocheck'],
  ['if (small) {\n  1;\n', 'line 2'],
  ['// @ts-nocheck\nfunction plain() { await 1; }', 'async'],
  ['pip install pymoo', 'use a terminal'],
  ['import matplotlib.pyplot as plt', 'This is TypeScript'],
  ['import pandas as pd, numpy as np', 'This is TypeScript'],
  ['for i in range(3): print(i)', 'a block in { }'],
  ['try:\n  1', 'a block in { }'],
  ['const one = 1 # a comment', 'starts with //'],
  ['1 －２', '－ is a full-width'],
  ['[1].map(x =》 x)', '》 is a full-width'],
  ['[x * 2 for x in [1]]', 'list.map('],
  ['const twice = lambda x: x * 2', '(x) =>'],
  ['small.problems[:, 0]', 'list.slice('],
  ['small.problems[0, 1]', 'a[i][j]'],
  ['console.log(f"{small}")', 'backticks'],
  ['if (small and small) {}', 'write &&'],
  ['{ a: 1, b: 2 }', 'put it in ( )'],
  ['sqrt(2)', 'Math.sqrt('],
  ['max = 2', 'const max ='],
  ['pd.read_csv()', 'toFrame'],
  ["import { minimize } from 'mopso-workbook'", 'Here it is optimize'],
  ["import mine from 'variant'; mine", 'starts with ./'],
  ["(await optimize(benchmark('ZDT1'))).F", 'result.objectives'],
  ["optimize('ZDT1')", "benchmark('ZDT1')"],
  ["runStudy({ problems: 'ZDT1' })", 'put it in [ ]'],
  ['small.problems.append(1)', 'push'],
  ["toFrame([])[['a', 'b']]", '.loc({ columns'],
  ["toFrame([]).query(toFrame([])['a'] < 1)", '.lt(0.1)'],
  ['(small as any).no()', 'TypeError: small.no is not a function'],
  ['name.length', "Cannot find name 'name'"],
])('%j is explained', async (source, advice) => expect(await tracebackOf(source)).toContain(advice));

const atCursor = (marked) => ({ code: marked.replace('|', ''), cursor_pos: [...marked].indexOf('|') });

test.each([
  ["optimize(benchmark('ZDT1'), { options: { thr|", ["optimize(benchmark('ZDT1'), { options: { thresholds"]],
  ['({ options: { outlierTe| } })', ['({ options: { outlierTest } })']],
  ["({ algorithm: 'SMPSO', options: { c| } })", ["({ algorithm: 'SMPSO', options: { constriction } })"]],
  ["'😀'; benchmark('weld|", ["'😀'; benchmark('WeldedBeam"]],
  ["({ problems: ['ZDT1', 'Tan|x'] })", ["({ problems: ['ZDT1', 'Tanaka'] })"]],
  ["({ algorithms: ['nsga|'] })", ["({ algorithms: ['NSGA-II'] })", "({ algorithms: ['NSGA-III'] })"]],
  ["({ indicator: 'eps|' })", ["({ indicator: 'epsilon' })"]],
  ["({ algorithm: './var|' })", ["({ algorithm: './variant.ts' })"]],
  ["toFrame([], { per: 'po|' })", ["toFrame([], { per: 'point' })"]],
  ['small.pro|', ['small.problems']],
  ['documen|', []],
])('Tab in %s', async (marked, completed) => {
  const { code, cursor_pos } = atCursor(marked);
  const { matches, cursor_start, cursor_end } = await ask('complete', { code, cursor_pos });
  const insert = (match) => [...code].toSpliced(cursor_start, cursor_end - cursor_start, match).join('');
  expect(matches.map(insert)).toEqual(completed);
});

test.each(['runStudy(|', 'runSt|udy', 'await runStudy({ runs: 3 }, |)'])('Shift-Tab in %s', async (marked) => {
  const { data } = await ask('inspect', atCursor(marked));
  expect(data['text/plain']).toMatch(/^runStudy\(plan: Plan, [^]*runs\?: number\n +How many seeds/);
});

describe('what is valid but misleading gets a warning, and runs:', () => {
  test.each([
    ['void (3 ^ 2 + 1)', '^ is not a power'],
    ['void [1][-1]', 'list.at(-1)'],
    ['void [10, 2].sort()', 'with 10 before 2'],
    ['for (const i in [5]) void i;', 'for (const item of list)'],
  ])('%s', async (source, advice) => {
    expect(await valueOf(`\n${source}`)).toMatch(/^Warning, line 2: /);
    expect(await valueOf(source)).toContain(advice);
  });

  test('but not what is meant', async () => {
    expect(
      await valueOf(
        "void [5 ^ 0x9e37, 5 ^ 1, ['b'].sort(), new Float64Array(1).sort()]; for (const key in {}) void key;",
      ),
    ).toBe('');
  });

  test('a new definition that a function of the earlier cell does not see', async () => {
    const first =
      'const unit = 1, spare = unit; let shared = 1; const kit = { size() { return unit + shared; }, own(spare) { return spare; } };';
    expect([await valueOf(first), await valueOf(first)]).toEqual(['', '']);
    expect(await valueOf('const spare = 2; let shared = 2; kit.size()')).toBe('3');
    expect(await valueOf('const unit = 5;')).toMatch(/^Warning: kit, from In\[\d+\], still uses the unit of that cell/);
  });
});

test.each([
  ['defineProblem({ variables: [], objectives: 2, evaluate: (x) => x })', "objectives: [{ name: 'f' }"],
  ["(await optimize(benchmark('ZDT1'))).positions", 'result.variables'],
])('%s is told what to write', async (source, advice) => expect(await tracebackOf(source)).toContain(advice));
