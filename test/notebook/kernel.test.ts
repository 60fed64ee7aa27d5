import { expect, test } from 'vitest';
import { temporaryProject } from './notebooks';
import { kernelSession } from './session';

const { execute, interrupt } = kernelSession(temporaryProject().folder);

const rich = (body) => `({ [Symbol.for('mopso-workbook.display')]: ${body} })`;

test.each([
  ['a type error', "const n: number = 'one';", /not assignable to type 'number'/],
  ['a syntax error', 'const = ;', /expected/],
  ['a throw after await', "await 0; throw new RangeError('late')", /^late$/],
  ['a thrown string', "throw 'plain'", /^plain$/],
  ['a last expression that rejects', "Promise.reject(new Error('last'))", /^last$/],
  ['an unhandled rejection', "void Promise.reject(new Error('stray'));", /^stray$/],
  ['a throw in a timer', "await new Promise(() => setTimeout(() => { throw new Error('timer'); }));", /^timer$/],
  ['a display that throws', rich("() => { throw new Error('now'); }"), /^now$/],
  ['a display that rejects', rich("async () => { throw new Error('later'); }"), /^later$/],
])('%s fails the cell, and the kernel goes on', async (_, source, message) => {
  expect((await execute(source)).error.evalue).toMatch(message);
  expect(await execute('6 * 7')).toEqual({ text: '42\n', error: undefined });
});

test.each([
  ['waiting', 'await new Promise(() => {});'],
  ['busy', 'while (true);'],
])("an interrupt aborts a %s cell's signal, and not the next cell's", async (_, work) => {
  await execute("const host = process[Symbol.for('mopso-workbook.host')]; const signals = [];");
  const source = `signals.push(host.cellSignal()); console.log('go'); ${work}`;
  const stopped = await execute(source, interrupt);
  expect(stopped.error.ename).toBe('Interrupted');
  expect((await execute('[signals[0].aborted, host.cellSignal().aborted]')).text).toBe('[ true, false ]\n');
});

test('what a started program prints is kept', async () => {
  const source = `require('child_process').execFileSync(process.execPath, ['-p', '6 * 7'], { stdio: 'inherit' });
    await new Promise((end) => setTimeout(end, 100));`;
  expect((await execute(source)).text).toBe('42\n');
});

test.each([
  ['({ count, sep })', "{ count: 1, sep: '/' }"],
  ['((count) => ({ count }))(2)', '{ count: 2 }'],
  ['({ count } = { count: 3 }); count', '3'],
  ['({ count = limit } = {} as { count?: number }); count', '4'],
  ['const { limit: renamed, count: other = limit } = { limit, count: undefined }; [renamed, other]', '[ 4, 4 ]'],
  ['const { size } = settings; ({ size, settings })', '{ size: 5, settings: { size: 5 } }'],
  ['({ ...settings, size: 6 } as typeof settings).size', '6'],
])("%s sees an earlier cell's names", async (source, value) => {
  await execute("import { sep } from 'path/posix'; let count = 1; const limit = 4; const settings = { size: 5 };");
  expect(await execute(source)).toEqual({ text: `${value}\n`, error: undefined });
});

test.each([
  ['const { size: renamed } = settings; renamed', '5'],
  ['const other: typeof settings = { size: 6 }; other.size', '6'],
  ['settings?.size + settings["size"]', '10'],
])("%s is not confused by a property of an earlier cell's value", async (source, value) => {
  await execute('const settings = { size: 5 };');
  expect(await execute(source)).toEqual({ text: `${value}\n`, error: undefined });
});
