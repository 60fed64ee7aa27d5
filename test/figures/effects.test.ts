import { expect, test } from 'vitest';
import { plotEffects, rankSum } from '../../src';

/** `samples[algorithm][problem]` holds the values of both indicators, a run each. */
function studyOf(samples) {
  const runs = Object.entries(samples).flatMap(([algorithm, problems]) =>
    Object.entries(problems).flatMap(([problem, values]) =>
      values.map((igd, seed) => ({ algorithm, problem, objectives: 3, seed, evaluations: 100, igd, hv: igd })),
    ),
  );
  const labels = (field) => [...new Set(runs.map((run) => run[field]))].map((label) => ({ label, objectives: 3 }));
  return { runs, pairings: [], plan: { algorithms: labels('algorithm'), problems: labels('problem'), runs: 5 } };
}

const base = [10, 11, 12, 13, 14];
const lower = [4, 5, 6, 7, 8];
const mixed = [9.5, 10.5, 11.5, 14.5, 20];

test('a tile has the change of the mean, the chance of a win, and a p-value adjusted for all tiles', () => {
  const { cells, data } = plotEffects(studyOf({ MOPSO_RS: { P: base, Q: base }, other: { P: lower, Q: mixed } }));
  expect(cells).toMatchObject([
    { algorithm: 'other', problem: 'P', change: -0.5, effect: 1, p: 2 * rankSum(lower, base).p, mark: '+' },
    { problem: 'Q', change: expect.closeTo(0.1), effect: expect.closeTo(12 / 25), mark: '=' },
  ]);
  expect(data[0].text).toEqual(['<b>−50.0 % *</b><br>A = 1.00', '+10.0 %<br>A = 0.48']);
});

test('a lower hypervolume is worse, and the control can be chosen', () => {
  const study = studyOf({ MOPSO_RS: { P: base }, other: { P: lower } });
  expect(plotEffects(study, { indicator: 'hv' }).cells).toMatchObject([{ change: -0.5, effect: 0, mark: '-' }]);
  expect(plotEffects(study, { against: 'other' }).data[0].text).toEqual(['<b>× 2.0 *</b><br>A = 0.00']);
});

test('what is significant alone need not be among many', () => {
  const others = Object.fromEntries([...'abcdefgh'].map((label) => [label, { P: lower }]));
  const { cells } = plotEffects(studyOf({ MOPSO_RS: { P: base }, ...others }));
  expect(cells.map(({ mark }) => mark).join('')).toBe('========');
});

test('the longer list runs down, and labels stay text', () => {
  const { layout } = plotEffects(studyOf({ MOPSO_RS: { P: base, Q: base }, '<b>': { P: lower, Q: mixed } }));
  expect(layout).toMatchObject({ xaxis: { ticktext: ['&#60;b&#62;'] }, yaxis: { ticktext: ['P', 'Q'] } });
});

test('a lone algorithm and too wide a grid are refused', () => {
  expect(() => plotEffects(studyOf({ MOPSO_RS: { P: base } }))).toThrow('another algorithm');
  const each = (labels, value) => Object.fromEntries([...labels].map((label) => [label, value]));
  expect(() => plotEffects(studyOf(each('abcdefgh', each('PQRSTUV', base))))).toThrow('got 7 by 7');
});

test('a heading wider than its tile is broken into at most three lines', () => {
  const labels = ['NSGA-III + selection', 'short', 'x'.repeat(20), 'y'.repeat(60), 'e', 'f'];
  const onSeven = (values) => Object.fromEntries([...'PQRSTUV'].map((problem) => [problem, values]));
  const study = studyOf({ MOPSO_RS: onSeven(base), ...Object.fromEntries(labels.map((one) => [one, onSeven(lower)])) });
  const { ticktext } = plotEffects(study).layout.xaxis;
  expect(ticktext.slice(0, 3)).toEqual(['NSGA-III +<br>selection', 'short', `${'x'.repeat(15)}<br>xxxxx`]);
  expect(ticktext[3]).toMatch(/^(y{15}<br>){2}y{15}…$/);
});
