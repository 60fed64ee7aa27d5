// Sweeps, and logs on their way through threads and stores.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { benchmark, openStudy, optimize, paperParts, runStudy, variant } from '../../src';
import { loadModule } from '../../src/external/module';
import { readPlan } from '../../src/study/plan/file';
import { resolvePlan } from '../../src/study/plan/resolve';
import { readResult, writeResult, checkJob } from '../../src/study/queue/messages';
import { describeJob, runJob } from '../../src/study/execute/job';
import { newFolder } from './folders';

afterEach(() => vi.restoreAllMocks());

const SIZE = { populationSize: 8, iterations: 3 };
const SMALL = { problems: ['ZDT1'], runs: 2, ...SIZE };

function moduleOf(text) {
  const file = join(newFolder(), 'mine.ts');
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `import { paperParts, variant } from 'mopso-workbook'; ${text}`);
  return file;
}

describe('a sweep', () => {
  const entriesOf = (entry) => resolvePlan({ ...SMALL, algorithms: ['NSGA-II', entry] }).record.algorithms.slice(1);

  test('is an entry for each combination, which a plan takes as it is', () => {
    const sweep = {
      stageSwitch: [0.1 * 3, 1],
      thresholds: [
        [0.2, 0.8],
        [0.4, 0.6],
      ],
    };
    const entries = entriesOf({ algorithm: 'mopso rs', options: { scaling: 'none' }, sweep });
    expect(entries.map(({ label }) => label)).toEqual([
      'MOPSO_RS (stageSwitch=0.3, thresholds=[0.2,0.8])',
      'MOPSO_RS (stageSwitch=0.3, thresholds=[0.4,0.6])',
      'MOPSO_RS (stageSwitch=1, thresholds=[0.2,0.8])',
      'MOPSO_RS (stageSwitch=1, thresholds=[0.4,0.6])',
    ]);
    expect(entries[3].options).toEqual({ scaling: 'none', stageSwitch: 1, thresholds: [0.4, 0.6] });
    expect(entriesOf(entries[3])).toEqual([entries[3]]);
  });

  const many = Array.from({ length: 1000 }, (_, i) => i / 1000);
  test.each([
    [{ sweep: { stageSwich: [0] } }, 'algorithms[1]: options: unknown field "stageSwich": did you mean "stageSwitch"?'],
    [{ sweep: { stageSwitch: [0, 2] } }, 'algorithms[1]: stageSwitch must be a number from 0 to 1, got 2'],
    [{ sweep: { stageSwitch: 1 } }, 'algorithms[1].sweep.stageSwitch must be a list'],
    [{ sweep: { stageSwitch: [] } }, 'at least 1 item'],
    [{ sweep: { stageSwitch: [1, 0, 1] } }, 'lists 1 twice'],
    [{ sweep: { stageSwitch: [1] }, options: { stageSwitch: 0 } }, 'in both options and sweep'],
    [{ sweep: { stageSwitch: [1] }, label: 'x'.repeat(190) }, 'give the entry a shorter label'],
    [{ sweep: { a: many, b: many, c: many } }, 'the sweeps make 1000000001 algorithms'],
  ])('is refused where it is wrong (%#)', (entry, message) => {
    expect(() => entriesOf({ algorithm: 'MOPSO_RS', ...entry })).toThrow(message);
  });

  test('of a stateful module has the same rows and logs on any number of workers, in optimize and from its store', async () => {
    const file = moduleOf(`export default variant('decay', { breed(archive, run) {
      run.options.inertia[0] *= run.options.gain;
      if (run.iteration !== 1) run.log('w', run.options.inertia[0]);
      run.log('odd', [NaN, -0, Infinity, 1 / 3][run.state.calls++]);
      return paperParts.breed(archive, run);
    } }, { options: { gain: 1, inertia: [0.5, 0.5] }, state: () => ({ calls: 0 }) });`);
    const dir = dirname(file);
    const typed = JSON.stringify({
      ...SMALL,
      algorithms: [{ algorithm: './mine.ts', sweep: { gain: [0.5, 1] } }],
      keep: { log: true },
    });
    writeFileSync(join(dir, 'plan.json'), typed);
    const plan = readPlan(join(dir, 'plan.json'));
    const { runs, notes } = await runStudy(plan, { dir, workers: 1 });
    expect(notes).toEqual([]);
    expect(runs[1].log.map(({ w, odd }) => [w, odd])).toEqual([
      [0.25, NaN],
      [undefined, -0],
      [0.0625, Infinity],
      [0.03125, 1 / 3],
    ]);
    const algorithm = (await loadModule(file, 'algorithm')).value;
    expect((await optimize(benchmark('ZDT1'), { ...SIZE, algorithm, seed: 2, options: { gain: 0.5 } })).log).toEqual(
      runs[1].log,
    );
    expect((await runStudy(plan, { workers: 3 })).runs).toEqual(runs);
    expect(JSON.stringify((await openStudy(dir)).runs.map(({ log }) => log))).toBe(
      JSON.stringify(runs.map(({ log }) => log)),
    );
    expect(await runStudy(plan, { dir })).toMatchObject({ runs, counts: { computed: 0 } });
    expect([readFileSync(join(dir, 'plan.json'), 'utf8'), existsSync(join(dir, 'plan.edited.json'))]).toEqual([
      typed,
      false,
    ]);
  });
});

test('a stored run with no log is computed again for a plan that keeps logs, and only then is the store version 3', async () => {
  const [dir, algorithm] = [newFolder(), variant('mine', {}, { revision: 1, options: { logWorkings: true } })];
  const study = async (log) => {
    const { counts, runs } = await runStudy({ ...SMALL, algorithms: [algorithm], keep: { log } }, { dir });
    return [
      counts.computed,
      runs[0].log?.length,
      JSON.parse(readFileSync(join(dir, 'store.jsonl'), 'utf8').split('\n')[0]).version,
    ];
  };
  expect([await study(false), await study(true), await study(false)]).toEqual([
    [2, undefined, 1],
    [2, 4, 3],
    [0, undefined, 3],
  ]);
});

test("a log comes through the queue's messages", async () => {
  const [pairing] = resolvePlan({
    ...SMALL,
    algorithms: [{ algorithm: 'MOPSO_RS', options: { logWorkings: true } }],
    keep: { log: true },
  }).pairings;
  const job = checkJob(JSON.parse(JSON.stringify(describeJob(pairing, 1))));
  const outcome = await runJob(job);
  expect([outcome.log.length, readResult(job, writeResult(job, outcome)).outcome.log]).toEqual([4, outcome.log]);
});

test('a part that changes an option in a study of the variant itself changes no other run', async () => {
  const algorithm = variant('decay', {
    fly: (move, run) => ((run.options.inertia[0] *= 0.9), paperParts.fly(move, run)),
  });
  const { runs } = await runStudy({ ...SMALL, algorithms: [algorithm], keep: { fronts: true } });
  expect(runs[1].front).toEqual((await optimize(benchmark('ZDT1'), { ...SIZE, algorithm, seed: 2 })).objectives);
});

test('a variable at the top of a module gives a warning', async () => {
  const said = vi.spyOn(console, 'error').mockImplementation(() => {});
  const file = moduleOf(
    `let w = 1; export default variant('leaky', { mutate(move) { move.position[0] = w *= 0.99; } });`,
  );
  const { notes } = await runStudy({ ...SMALL, algorithms: [file] }, { workers: 1 });
  expect([notes, said.mock.calls]).toEqual([
    [expect.stringMatching(/^leaky does not repeat itself.*run\.state/)],
    [notes],
  ]);
});
