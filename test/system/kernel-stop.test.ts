import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { temporaryProject } from '../notebook/notebooks';
import { kernelSession } from '../notebook/session';

const { folder, write } = temporaryProject();
const { execute, interrupt, signal } = kernelSession(folder);

beforeAll(async () => {
  const { error } = await execute(`
    import { benchmark, defineProblem, optimize, plotFront, runStudy } from 'mopso-workbook';
    const pause = (ms: number) => new Promise((end) => setTimeout(end, ms));
    function hang(): never { while (true); }
    let calls = 0;
    const hanging = defineProblem({
      variables: [{ name: 'x', min: 0, max: 1 }],
      objectives: [{ name: 'f' }, { name: 'g' }],
      evaluate: ([x]) => (++calls > 3000 ? hang() : [x, 1 - x]),
    });`);
  expect(error).toBeUndefined();
});

async function stop(work, press = interrupt) {
  const stopped = await execute(`console.log('go'); ${work}`, () => void sleep(400).then(press));
  expect(stopped.error?.ename).toBe('Interrupted');
}

/** The share of a core that the kernel uses, on all its threads, when it should have nothing to do. */
async function idleLoad() {
  const { text } = await execute('const before = process.cpuUsage(); await pause(300); process.cpuUsage(before).user');
  return Number(text) / 300_000;
}

test.each([
  ['optimize', "await optimize(benchmark('DTLZ2'), { iterations: 1e6 });"],
  ['a study on threads', "await runStudy({ problems: ['DTLZ2'], runs: 4, iterations: 1e6 }, { workers: 2 });"],
  ['an endless loop after an await', 'await pause(1); hang();'],
  ['an endless loop after an await that does not wait', 'await 0; hang();'],
  ['an endless loop in a timer', 'await new Promise(() => { setTimeout(hang); setTimeout(hang); });'],
  ['endless loops in a timer and a later one', 'await new Promise(() => { setTimeout(hang); setTimeout(hang, 50); });'],
  ['an endless loop in an immediate', 'await new Promise(() => setImmediate(hang));'],
  ['an endless loop in a tick', 'await new Promise(() => process.nextTick(hang));'],
  ['an endless loop after reading a file', "await require('fs/promises').readdir('.'); hang();"],
  ['an endless chain of promises', 'while (true) await 0;'],
  ['an endless objective', 'calls = 0; await optimize(hanging);'],
  ['an endless objective in a study', 'calls = 0; await runStudy({ problems: [hanging], runs: 2 });'],
  ['a cell that listens for the signal', "process.on('SIGINT', () => {}); await pause(1); hang();"],
])('Stop ends %s, and leaves the kernel idle with its variables', async (_, work) => {
  await stop(work);
  await expect.poll(idleLoad, { timeout: 5000 }).toBeLessThan(0.05);
  expect(await execute('typeof hanging.evaluate')).toEqual({ text: 'function\n', error: undefined });
});

test('a stopped cell does not go on after its next await', async () => {
  await stop('while (true) { await pause(await Promise.resolve(5)); calls++; }');
  expect((await execute('const seen = calls; await pause(100); calls - seen')).text).toBe('0\n');
});

test('the kernel survives Stop pressed many times, and when idle', async () => {
  await stop('await pause(1); hang();', async () => {
    for (let presses = 0; presses < 20; presses++) await sleep(20).then(interrupt);
  });
  interrupt();
  await sleep(200);
  expect((await execute('6 * 7')).text).toBe('42\n');
});

test('figures still draw after a Stop during the first one', async () => {
  const draw = 'await plotFront([[0, 1], [1, 0]]).toSVG()';
  await stop(`await pause(1); ${draw}; hang();`);
  expect((await execute(`(${draw}).includes('<svg')`)).text).toBe('true\n');
});

test.each([
  ['a message', interrupt],
  ['a signal', signal],
])("a module's study runs again after a Stop by %s", async (_, press) => {
  write('problem.ts', "import { benchmark } from 'mopso-workbook'; export default benchmark('ZDT1');");
  const study = (iterations) => `await runStudy({ problems: ['./problem.ts'], runs: 2, iterations: ${iterations} })`;
  expect((await execute(`(${study(1)}).runs.length`)).text).toBe('2\n');
  await stop(study(1e6), press);
  expect(await execute(`(${study(2)}).runs.length`)).toEqual({ text: '2\n', error: undefined });
});

test.each([
  [
    'a program that the cell waits for',
    "require('child_process').spawnSync('sleep', ['1000']); await pause(1e6);",
    interrupt,
  ],
  ['an endless loop, by a signal', 'await 0; hang();', signal],
])('Stop ends %s', (_, work, press) => stop(work, press));

describe('with no signal at all, as on Windows,', () => {
  const windows = kernelSession(folder, { platform: 'win32' });

  test.each(['await new Promise(() => {});', 'while (true);', 'await 0; while (true);'])(
    'Stop ends %s',
    async (work) => {
      const { error } = await windows.execute(`const kept = 7; console.log('go'); ${work}`, windows.interrupt);
      expect(error.ename).toBe('Interrupted');
      expect((await windows.execute('6 * kept')).text).toBe('42\n');
    },
  );
});
