import { expect, test } from 'vitest';
import { defineAlgorithm, optimize, plotLog, runStudy, runTable, toFrame } from '../../src';
import { smallProblem } from '../fixtures';
import { AWKWARD, textsOf } from './helpers';

/** Run number n, from 1, takes n points in an iteration, and logs what `values(n, iteration)` gives. */
function logger(values, name = 'logger') {
  let runs = 0;
  return defineAlgorithm({
    name,
    minimumPopulation: 1,
    *search(run) {
      const n = ++runs;
      while (true) {
        const archive = yield* run.evaluate(Array.from({ length: n }, () => [0.5, 0.5]));
        for (const [key, value] of Object.entries(values(n, run.iteration))) run.log(key, value as number);
        run.report({ archive });
      }
    },
  });
}

const problem = smallProblem();
const studyOf = (algorithms, more = {}) =>
  runStudy({
    algorithms,
    problems: [problem],
    runs: 3,
    populationSize: 1,
    evaluations: 6,
    keep: { log: true },
    ...more,
  });
const linesOf = (figure) => figure.data.filter(({ name }) => name !== undefined);

test('runs of unlike length count for as long as they go on', async () => {
  const study = await studyOf([logger((n, t) => ({ w: 10 * n + t }))]);
  const { rows, description } = plotLog(study, 'w');
  expect(rows.map(({ runs, median }) => `${runs} ${median}`)).toEqual(['3 20', '3 21', '2 17', '1 13', '1 14', '1 15']);
  expect(rows[0]).toEqual({ series: 'logger', name: 'w', iterations: 0, runs: 3, median: 20, lower: 15, upper: 25 });
  expect(description).toContain('1 to 3 runs');
  // After 4 evaluations, for example, the runs last logged 13, 21 and 30.
  expect(linesOf(plotLog(study, { x: 'evaluations', range: [0, 4] }))[0]).toMatchObject({
    x: [1, 2, 3, 4],
    y: [10, 15.5, 20, 21],
  });
});

test('an infinite value breaks the line, a missing one does not, and a lone point gets a mark', async () => {
  const values = [{ w: 1 }, {}, { w: 2 }, { w: Infinity }, { w: -3 }, { w: NaN }];
  const result = await optimize(problem, { algorithm: logger((_, t) => values[t]), populationSize: 1, evaluations: 6 });
  const figure = plotLog(result);
  expect(figure.data).toMatchObject([{ x: [0, 2, 3, 4], y: [1, 2, null, -3], marker: { size: [0, 0, 0, 6] } }]);
  expect(figure.layout.annotations[0].text).toBe('1 infinite, not drawn');
  expect(plotLog({ mine: result }, 'w', { logY: true }).data).toMatchObject([{ name: 'mine', y: [1, 2, null, null] }]);
  expect(toFrame(result, { per: 'log' }).shape).toEqual([5, 3]);
});

test('each name has a panel, and each algorithm one colour and one entry in the legend', async () => {
  const study = await studyOf([logger((n) => ({ [AWKWARD]: n }), 'A'), logger((n) => ({ [AWKWARD]: n, v: -n }), 'B')]);
  const figure = plotLog(study, ['v', AWKWARD]);
  const lines = linesOf(figure);
  expect(lines.map(({ name, yaxis, showlegend }) => `${name} ${yaxis} ${showlegend}`)).toEqual([
    'B y true',
    'A y2 true',
    'B y2 false',
  ]);
  expect(lines.map(({ line }) => line.color === lines[0].line.color)).toEqual([true, false, true]);
  expect(await textsOf(figure)).toContain(AWKWARD);
});

test('joins, selections and frames keep the logs', async () => {
  const [a, b] = await Promise.all(['A', 'B'].map((name) => studyOf([logger((n) => ({ [name]: n }), name)])));
  const table = runTable(a)
    .join(b)
    .select({ runs: [3] });
  expect(plotLog(table).rows.map(({ series, name, median }) => series + name + median)).toEqual([
    ...['AA3', 'AA3'],
    ...['BB3', 'BB3'],
  ]);
  expect(toFrame(table, { per: 'log' }).columns.slice(-4)).toEqual(['iteration', 'evaluations', 'A', 'B']);
  const frame = toFrame(a, { per: 'log' });
  expect(frame.columns).toEqual(['algorithm', 'problem', 'objectives', 'seed', 'iteration', 'evaluations', 'A']);
  expect(frame.values.at(-1).slice(3)).toEqual([3, 1, 6, 3]);
});

test('what is missing is explained', async () => {
  const [bare, study] = await Promise.all(
    [{}, { log: true }].map((keep) => studyOf([logger(() => ({ w: 1 }))], { keep })),
  );
  expect(() => plotLog(bare)).toThrow('add keep: { log: true } to the plan');
  expect(() => toFrame(bare, { per: 'log' })).toThrow('add keep: { log: true } to the plan');
  expect(() => plotLog(study, 'v')).toThrow(/unknown logged name "v".*w/);
  expect(() => plotLog(study, [])).toThrow('at least one');
  expect(() => plotLog(study, { range: [50, 60] })).toThrow('nothing was logged');
  expect(() => plotLog(5 as never)).toThrow('plotLog takes an awaited result');
  const result = await optimize(problem, { populationSize: 5, iterations: 1 });
  expect(() => plotLog(result)).toThrow(/^the result has no log\. .*logWorkings/);
});
