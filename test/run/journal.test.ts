import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { findAlgorithm } from '../../src/algorithms/registry';
import { askTell } from '../../src/run/ask-tell';
import { optimize } from '../../src/run/optimize';
import { SMALL_RUN, smallProblem } from '../fixtures';

let dir, journal, calls;
beforeEach(() => {
  dir = mkdtempSync(join(tmpdir(), 'mopso-journal-'));
  journal = join(dir, 'run.jsonl');
});
afterEach(() => rmSync(dir, { recursive: true }));

const answerAt = ([a, b]) => ({
  objectives: a > 0.8 ? [NaN, 0] : [a, 1 - a + b],
  constraints: [b > 0.7 ? Infinity : a > 0.4 ? -Infinity : -0],
});
const problemWith = (more = {}) =>
  smallProblem((x) => (calls++, answerAt(x)), { name: 'Träger', constraints: [{ name: 'g' }], ...more });
const SETTINGS = { ...SMALL_RUN, evaluations: 100, retries: 1, history: true };
const run = (more = {}, problem = problemWith()) => ((calls = 0), optimize(problem, { ...SETTINGS, journal, ...more }));
const text = () => readFileSync(journal, 'utf8');

test('a run killed at 100 and at 260 evaluations ends as the unbroken one, and repeats none', async () => {
  const [script, log] = [join(dir, 'run.cjs'), join(dir, 'calls')];
  buildSync({ entryPoints: [join(__dirname, 'killed-run.ts')], bundle: true, platform: 'node', outfile: script });
  const start = (limit) => spawnSync(process.execPath, [script, journal, log, limit], { encoding: 'utf8' });
  for (const limit of [100, 113, 260]) {
    // Windows has no signals, and shows a kill as exit code 1.
    expect(start(limit)).toMatchObject(
      process.platform === 'win32' ? { status: 1, stderr: '' } : { signal: 'SIGKILL' },
    );
    expect(text().trim().split('\n')).toHaveLength(1 + limit);
  }
  const problem = smallProblem((x, f) => (x[0] > 0.8 ? [0, Infinity] : f));
  expect(JSON.parse(start(-1).stdout)).toEqual(await optimize(problem, { ...SMALL_RUN, history: true }));
  expect(readFileSync(log)).toHaveLength(400);
  expect(readdirSync(dir).sort()).toEqual(['calls', 'run.cjs', 'run.jsonl']);
}, 60_000);

test('a journal cut at any byte resumes to the same result and the same file', async () => {
  const whole = await run();
  expect(await run({ journal: undefined })).toEqual(whole);
  const bytes = readFileSync(journal);
  const header = bytes.indexOf('\n');
  expect(text().slice(header)).not.toContain('null');
  const cuts = [0, 5, bytes.indexOf('ä') + 1, header, header + 1, 3000, 7001, bytes.indexOf('\n', 5000), bytes.length];
  for (const cut of cuts) {
    writeFileSync(journal, bytes.subarray(0, cut));
    const recorded = text().match(/^\{"call".*\}$/gm)?.length ?? 0;
    expect(await run()).toEqual(whole);
    expect([calls, text()]).toEqual([100 - recorded, bytes.toString()]);
  }
});

test('a byte-order mark and Windows line ends change nothing', async () => {
  const whole = await run();
  writeFileSync(journal, `\uFEFF${text().replaceAll('\n', '\r\n')}\r\n`);
  expect([await run(), calls]).toEqual([whole, 0]);
});

test('nor does the order of fields, or spaces between them', async () => {
  const whole = await run();
  const reverse = (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
  const rewrite = (line) => JSON.stringify(JSON.parse(line, reverse), null, 1).replaceAll('\n', '');
  writeFileSync(journal, text().replace(/.+/g, rewrite));
  expect([(await run()).history, calls]).toEqual([whole.history, 0]);
});

test('an edit of the function is warned of, and the same function is not', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await run();
  await run();
  expect(warn).not.toHaveBeenCalled();
  await run({}, problemWith({ evaluate: ([a, b]) => answerAt([b, a]) }));
  expect(warn.mock.calls).toEqual([[expect.stringContaining('function was edited')]]);
  warn.mockRestore();
});

const [a, b] = smallProblem().variables;
test.each([
  [{ seed: 8 }, {}, 'seed is 7 there and 8 here'],
  [{ algorithm: 'NSGA-II' }, {}, 'algorithm is "MOPSO_RS" there and "NSGA-II" here'],
  [{ algorithm: { ...findAlgorithm('MOPSO_RS'), revision: 99 } }, {}, 'algorithmRevision is'],
  [{ options: { stageSwitch: 0.4 } }, {}, 'options.stageSwitch is 0.5 there and 0.4 here'],
  [{ evaluations: 200 }, {}, 'budget is "100 evaluations" there and "200 evaluations" here'],
  [{ retries: 0 }, {}, 'retries is 1 there and 0 here'],
  [{}, { name: 'other' }, 'problem is "Träger" there and "other" here'],
  [{}, { revision: 2 }, 'revision is absent there and 2 here'],
  [{}, { variables: [a, { ...b, max: 2 }] }, 'variables["b"].max is 1 there and 2 here'],
  [{}, { objectives: [{ name: 'f1' }, { name: 'f2', goal: 'max' }] }, 'objectives["f2"].goal'],
])('the journal of another run is refused and left whole: %#', async (settings, changes, message) => {
  await run();
  writeFileSync(journal, text().slice(0, -9));
  const before = text();
  await expect(run(settings, problemWith(changes))).rejects.toThrow(message);
  expect([calls, text(), readdirSync(dir)]).toEqual([0, before, ['run.jsonl']]);
});

test.each([
  [(all) => all.replace('"version":1', '"version":2'), 'format version 2'],
  [() => 'my notes', 'it is not a journal'],
  [(all) => all.replace(/"call":3,"x":\[0\./, '$&1'), 'line 4: evaluation 3 was at x ='],
  [(all) => all.replace(/\{"call":3,.*\n/, ''), 'evaluation 21 is out of place'],
  [(all) => all.replace(/\{"call":3,.*\n/, '$&$&'), 'evaluation 3 is out of place'],
  [(all) => all.replace('{"call":3,', ''), 'line 4: this is not the record'],
  [(all) => all.replace(/"objectives":\[0\./, '"objectives":[1,0.'), 'do not fit the problem'],
  [(all) => all.replace(/\{"call":100,.*\n/, '$&$&'), 'goes on after the end'],
])('a damaged journal is refused and left whole: %#', async (damage, message) => {
  await run();
  const damaged = damage(text());
  writeFileSync(journal, damaged);
  await expect(run()).rejects.toThrow(message);
  expect([calls, text()]).toEqual([0, damaged]);
});

test('ask and tell holds its journal against others, and optimize can finish it', async () => {
  const search = await askTell(problemWith(), { ...SETTINGS, journal });
  search.tell(search.ask().map(answerAt));
  await expect(run()).rejects.toThrow(`is in use by process ${process.pid}`);
  const whole = await run({ journal: join(dir, 'other.jsonl') });
  search.close();
  expect([await run(), calls]).toEqual([whole, 80]);
});

test('calls that Stop cut short are not recorded as failures', async () => {
  const stop = new AbortController();
  const evaluate = (_x, { signal }) => {
    setTimeout(() => stop.abort(new Error('enough')));
    return new Promise((_, reject) => (signal.onabort = () => reject(signal.reason)));
  };
  await expect(run({ signal: stop.signal, concurrency: 4 }, problemWith({ evaluate }))).rejects.toThrow('enough');
  expect([await run(), calls]).toEqual([await run({ journal: undefined }), 100]);
});
