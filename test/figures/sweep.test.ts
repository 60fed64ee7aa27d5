import { describe, expect, test } from 'vitest';
import { defineAlgorithm, effectSizes, paperStudy, plotSweep, runStudy, runTable, toFrame } from '../../src';
import { smallProblem } from '../fixtures';
import { AWKWARD, textsOf } from './helpers';

/** Its IGD is a + b + the first of `pair`, plus 0, 0.01 and 0.02 in turn. */
function adder() {
  const runs = new Map();
  return defineAlgorithm({
    name: 'adder',
    minimumPopulation: 1,
    options: { a: 0, b: 0, form: 'plain', pair: [0, 0], seed: 0 },
    *search(run) {
      const { a, b, pair } = run.options;
      const key = JSON.stringify(run.options);
      runs.set(key, (runs.get(key) ?? -1) + 1);
      run.report({ archive: yield* run.evaluate([[0, a + b + pair[0] + runs.get(key) / 100]]) });
    },
  });
}

const problemNamed = (name) => smallProblem(undefined, { name, referenceFront: [[0, 1]] });
const studyOf = (entries, problems = ['one']) =>
  runStudy({
    algorithms: entries.map((entry) => ({ algorithm: adder(), ...entry })),
    ...{ problems: problems.map(problemNamed), runs: 3, populationSize: 1, evaluations: 1 },
  });
const lineOf = (figure, name) => figure.data.find((trace) => trace.name === name);
const tilesOf = ({ x, y, text }) => text.map((each, i) => `${x[i]} ${y[i]} ${each}`);

describe('one option', () => {
  test('is a rising axis with the spread, and other entries are levels', async () => {
    const study = await studyOf([{ sweep: { a: [0.4, 0.1, 0.2] } }, { label: 'rival', options: { a: 0.3 } }]);
    const figure = plotSweep(study);
    expect(lineOf(figure, 'adder')).toMatchObject({ x: [0.1, 0.2, 0.4], y: [0.11, 0.21, 0.41] });
    expect(figure.data[0].y).toEqual([0.115, 0.215, 0.415, 0.405, 0.205, 0.105]);
    expect(lineOf(figure, 'rival')).toMatchObject({ x: [0.1, 0.4], y: [0.31, 0.31] });
    expect(figure.rows[0]).toMatchObject({ a: 0.4, problem: 'one', runs: 3, median: expect.closeTo(0.41, 12) });
    expect(figure.cells).toEqual([]);
  });

  test('gets a log axis for a wide span', async () => {
    const study = await studyOf([{ sweep: { a: [0.001, 0.01, 0.1] } }]);
    const types = [{}, { logX: false }].map((options) => Object(plotSweep(study, options).layout.xaxis).type);
    expect(types).toEqual(['log', undefined]);
  });

  test('that is not a number gives categories, which show as typed', async () => {
    const study = await studyOf([{ label: `${AWKWARD}!`, sweep: { form: [AWKWARD, '2020-01'] } }], ['one', 'two']);
    const texts = await textsOf(plotSweep(study));
    expect(texts).toEqual(expect.arrayContaining([AWKWARD, `${AWKWARD}!`, '2020-01', 'one (M = 2)', 'two (M = 2)']));
    expect(() => plotSweep(study, { logX: true })).toThrow('logX needs numbers above 0');
  });

  test('breaks where the median is infinite, and says so', async () => {
    const study = await studyOf([{ sweep: { a: [0.1, 0.2, 0.3] } }]);
    const runs = study.runs.map((run) => (run.algorithm.includes('0.2') ? { ...run, igd: Infinity } : run));
    const figure = plotSweep({ ...study, runs });
    expect(lineOf(figure, 'adder').y).toEqual([0.11, null, 0.31]);
    expect(figure.layout.annotations[0].text).toContain('1 infinite, not drawn');
  });
});

describe('two options', () => {
  const sweep = { a: [0.2, 0.1], b: [0, 0.5] };

  test('are a map with the best in bold, or with x a line for each value of the other', async () => {
    const study = await studyOf([{ sweep }]);
    expect(tilesOf(plotSweep(study).data[0])).toEqual(['1 0 0.210', '1 1 0.710', '0 0 <b>0.110</b>', '0 1 0.610']);
    expect(tilesOf(plotSweep(study, { y: 'a' }).data[0])[1]).toBe('1 1 0.710');
    expect(tilesOf(plotSweep(study, { y: 'a' }).data[0])[0]).toBe('0 1 0.210');
    expect(lineOf(plotSweep(study, { x: 'a' }), 'adder (b = 0.5)').y).toEqual([0.61, 0.71]);
    expect(lineOf(plotSweep(study, { at: { a: 0.1 } }), 'adder')).toMatchObject({ x: [0, 0.5], y: [0.11, 0.61] });
  });

  test('can be the parts of a pair, and the stored thresholds then give the effects of plotEffects', async () => {
    const thresholds = [0.1, 0.2, 0.4].flatMap((first) => [0.6, 0.8, 0.9].map((second) => [first, second]));
    const study = await paperStudy('thresholds', { algorithms: [{ algorithm: 'MOPSO_RS', sweep: { thresholds } }] });
    const map = plotSweep(study, { against: { thresholds: [0.2, 0.8] } });
    const stored = runTable(await paperStudy('thresholds'));
    const pairs = stored.select(({ algorithm }) => algorithm.startsWith('('));
    const numbers = (cells) => cells.map((cell) => ({ ...cell, algorithm: '' }));
    expect(numbers(map.cells)).toEqual(numbers(effectSizes(pairs, { against: '(0.2, 0.8)' })));
    expect(tilesOf(map.data[2])).toEqual(expect.arrayContaining(['0 2 −1.4 %<br>A = 0.71', '1 1 control']));
  });
});

test('three options need a choice', async () => {
  const study = await studyOf([{ sweep: { a: [0.1, 0.2], b: [0, 0.5], form: ['p', 'q'] } }]);
  expect(() => plotSweep(study)).toThrow(/sweeps a, b and form.*\{ x: "a", y: "b" \}.*\{ at: \{ form: "p" \} \}/);
  expect(plotSweep(study, { x: 'a', y: 'b' }).data).toHaveLength(2);
  expect(plotSweep(study, { at: { form: 'q' } }).data).toHaveLength(1);
  expect(() => plotSweep(study, { x: 'c' })).toThrow(/unknown swept option "c"/);
  expect(() => plotSweep(study, { x: 'a', y: 'a' })).toThrow('two different options');
  expect(() => plotSweep(study, { at: { a: 0.3 } })).toThrow('the sweep has a at 0.1 and 0.2, got 0.3');
  expect(() => plotSweep(study, { x: 'a', against: { a: 0.1 } })).toThrow('against fits 4 entries');
});

test('sweeps of different options need a choice, and a study needs a sweep', async () => {
  const study = await studyOf([{ sweep: { a: [0.1, 0.2] } }, { sweep: { b: [0.3, 0.4] } }]);
  expect(() => plotSweep(study)).toThrow('a and b, in different entries: choose one, as in { x: "a" }');
  expect(lineOf(plotSweep(study, { x: 'b' }), 'adder').x).toEqual([0.3, 0.4]);
  expect(() => plotSweep(study, { x: 'a', y: 'b' })).toThrow('no entry of the study sweeps a and b together');
  const plain = await studyOf([{}]);
  expect(() => plotSweep(plain)).toThrow(/the study has no sweep.*sweep: \{/);
});

test('frames have a column for each swept option, also after a join', async () => {
  const study = await studyOf([{ sweep: { a: [0.1, 0.2], pair: [[0, 1]], seed: [7] } }, { label: 'rival' }]);
  const frame = toFrame(study);
  expect(frame.columns.slice(0, 5)).toEqual(['algorithm', 'a', 'pair', 'seed (option)', 'problem']);
  expect([0, 3, 6].map((row) => frame.values[row].slice(1, 4))).toEqual([
    [0.1, '[0,1]', 7],
    [0.2, '[0,1]', 7],
    [null, null, null],
  ]);
  const joined = runTable(study, { name: 'old' }).join(runTable(study, { name: 'new' }));
  expect(toFrame(joined)['a'].values.filter((a) => a === 0.2)).toHaveLength(6);
  expect(lineOf(plotSweep(joined), 'adder (new)').x).toEqual([0.1, 0.2]);
});
