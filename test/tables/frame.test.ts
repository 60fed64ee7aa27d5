import { describe, expect, it } from 'vitest';
import { quantile, toFrame } from '../../src';
import { AWKWARD, bundleOf } from '../figures/helpers';

describe('toFrame', { timeout: 60_000 }, () => {
  const runs = [
    { algorithm: AWKWARD, igd: 0.1, curve: { igd: [1] } },
    { algorithm: AWKWARD, igd: 0.3, hv: 2 },
    { algorithm: 'B', igd: 1 / 3 },
  ];

  it('has a column for each plain field', () => {
    expect(toFrame(runs).columns).toEqual(['algorithm', 'igd', 'hv']);
    expect(toFrame(runs).values[2]).toEqual(['B', 1 / 3, null]);
  });

  it('shows text as typed', () => {
    const bundle = bundleOf(toFrame(runs));
    expect(bundle['text/html']).toMatch(
      /^<table class="mopso-table">.*A, &#34;b&#34; 50% &#38; &#60;i&#62;.*>0\.3333</,
    );
    expect(bundle['text/plain']).toContain(AWKWARD);
  });

  it('shows derived frames and series too', () => {
    const frame = toFrame(runs);
    expect(bundleOf(frame.groupby(['algorithm']).col(['igd']).mean())['text/plain']).toMatch(/<i> +0\.2000/);
    expect(bundleOf(frame.column('igd').describe())['text/plain']).toMatch(/median +0\.3000/);
  });

  it('cuts a long table short, and says so', () => {
    const text = bundleOf(toFrame(Array.from({ length: 1000 }, (_, seed) => ({ seed }))))['text/plain'];
    expect(text.split('\n')).toHaveLength(23);
    expect(text).toMatch(/ 9\n +…\n +990[^]*999\n1000 rows × 1 column/);
  });

  it("takes a result's solutions under their names, also when there are none", () => {
    const names = { variableNames: [AWKWARD], objectiveNames: ['2', '1'], constraintNames: ['g'] };
    const result = { ...names, variables: [[7]], objectives: [[8, 9]], constraints: [[-1]] };
    expect(toFrame(result)).toMatchObject({ columns: [AWKWARD, '2', '1', 'g'], values: [[7, 8, 9, -1]] });
    expect(bundleOf(toFrame(result))['text/html']).toContain('>A, &#34;b&#34; 50% &#38; &#60;i&#62;</th>');
    expect(toFrame({ ...result, variables: [], objectives: [] }).columns).toEqual([AWKWARD, '2', '1', 'g']);
  });

  it('takes a history by snapshot or by point', () => {
    const history = [{ iteration: 0, evaluations: 5, front: [[3, 4]], swarm: [{ objectives: [5, 6], role: 'elite' }] }];
    const problem = {
      objectives: [{ name: 'cost' }, { name: 'series' }],
      evaluate: () => [],
      referenceFront: () => [[0, 0]],
    };
    expect(toFrame(history, { problem })).toMatchObject({
      columns: ['iteration', 'evaluations', 'archive', 'elite', 'ordinary', 'follower', 'igd'],
      values: [[0, 5, 1, 1, 0, 0, 5]],
    });
    expect(toFrame(history, { per: 'point', problem })).toMatchObject({
      columns: ['iteration', 'evaluations', 'series', 'cost', 'series (objective)'],
      values: [
        [0, 5, 'archive', 3, 4],
        [0, 5, 'elite', 5, 6],
      ],
    });
    expect(() => toFrame([], { per: 'point' })).toThrow(/history: 60/);
  });

  it("takes a study's runs", () => {
    expect(toFrame({ plan: {}, runs }).values).toEqual(toFrame(runs).values);
  });

  it('cuts a wide table short', () => {
    const row = Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`x${i}`, i]));
    expect(bundleOf(toFrame([row]))['text/plain']).toMatch(/x7 +… +x32[^]*40 columns/);
  });

  it('takes no rows, and refuses what is not rows', () => {
    expect(bundleOf(toFrame([]))['text/plain']).toContain('0 rows');
    expect(() => toFrame([[1, 2]])).toThrow(/list of objects/);
  });
});

it('quantile interpolates between neighbours', () => {
  expect([0, 0.25, 0.5, 1].map((share) => quantile([10, 1, 3, 2], share))).toEqual([1, 1.75, 2.5, 10]);
  expect(quantile([1, Infinity, Infinity], 0.75)).toBe(Infinity);
  expect(() => quantile([], 0.5)).toThrow(/at least one number/);
  expect(() => quantile([1], 50)).toThrow(/from 0 to 1/);
});
