// The expected values are those of pandas 3.1.2 on the same rows. Only the order of groups may differ.
import { spawnSync } from 'node:child_process';
import { describe, expect, it, vi } from 'vitest';
import { concat, DataFrame, merge, toFrame } from '../../src';
import { AWKWARD, bundleOf } from '../figures/helpers';

const runs = () =>
  new DataFrame({
    algorithm: ['a-b', 'a-b', 'a-b', 'a-b', 'a', 'a', 'a', 'z'],
    problem: ['c', 'c', 'c', 'c', 'b-c', 'b-c', 'c', 'c'],
    seed: [1, 2, 3, 4, 1, 2, 1, 1],
    igd: [0.4, 0.1, null, 0.9, 3, 1, 7, NaN],
  });
const groups = () => runs().groupby(['algorithm', 'problem']);
const near = (cell) => (typeof cell === 'number' ? Number(cell.toFixed(12)) : cell);
const rowsOf = (frame) => frame.values.map((row) => row.map(near));
const lastOf = (frame) => rowsOf(frame).map((row) => row.at(-1));

describe('groups', () => {
  it('describes them, keeps hyphenated keys apart, and skips missing values', () => {
    const table = groups().col(['igd']).describe();
    expect(table.columns.join(' ')).toBe(
      'algorithm problem igd_count igd_mean igd_std igd_min igd_25% igd_50% igd_75% igd_max',
    );
    expect(rowsOf(table)).toEqual([
      ['a-b', 'c', 3, 0.466666666667, 0.404145188433, 0.1, 0.25, 0.4, 0.65, 0.9],
      ['a', 'b-c', 2, 2, 1.414213562373, 1, 1.5, 2, 2.5, 3],
      ['a', 'c', 1, 7, null, 7, 7, 7, 7, 7],
      ['z', 'c', 0, null, null, null, null, null, null, null],
    ]);
  });

  it.each([
    ['median', (igd) => igd.median(), [0.4, 2, 7, null]],
    ['quantile', (igd) => igd.quantile(0.1), [0.16, 1.2, 7, null]],
    ['mean', (igd) => igd.mean(), [0.466666666667, 2, 7, null]],
    ['sum', (igd) => igd.sum(), [1.4, 4, 7, 0]],
    ['var', (igd) => igd.var(), [0.163333333333, 2, null, null]],
    ['size', (igd) => igd.size(), [4, 2, 1, 1]],
    ['nunique', (igd) => igd.agg('nunique'), [3, 2, 1, 0]],
    ['a function', (igd) => igd.agg((values) => values.length), [3, 2, 1, null]],
    ['cumMin', (igd) => igd.cumMin(), [0.4, 0.1, null, 0.1, 3, 1, 7, null]],
    ['cumSum', (igd) => igd.cumSum(), [0.4, 0.5, null, 1.4, 3, 4, 7, null]],
  ])('gives %s', (_, compute, expected) => {
    expect(lastOf(compute(groups()['igd']))).toEqual(expected);
  });

  it('takes statistics by column, and leaves out text where no column is chosen', () => {
    const table = groups().agg({ igd: ['median', '75%'], seed: 'max' });
    expect(table.columns.slice(2)).toEqual(['igd_median', 'igd_75%', 'seed_max']);
    expect(table.values[1]).toEqual(['a', 'b-c', 2, 2.5, 2]);
    expect(runs().groupby('algorithm').median().columns).toEqual(['algorithm', 'seed_median', 'igd_median']);
  });

  it('gives one group by its keys, and says what it is as a cell’s value', () => {
    expect(groups().getGroup(['a', 'b-c'])['igd'].values).toEqual([3, 1]);
    expect(bundleOf(groups())['text/plain']).toMatch(/^4 groups by algorithm, problem/);
  });
});

describe('reshaping', () => {
  const wide = { index: 'problem', columns: 'algorithm', values: 'igd' };

  it('pivots', () => {
    const medians = runs().pivot({ ...wide, aggfunc: 'median' });
    expect(medians.columns).toEqual(['problem', 'a-b', 'a', 'z']);
    expect(medians.values).toEqual([
      ['c', 0.4, 7, null],
      ['b-c', null, 2, null],
    ]);
    expect(rowsOf(runs().pivot_table(wide))[0]).toEqual(['c', 0.466666666667, 7, null]);
    expect(runs().pivot({ ...wide, index: ['problem', 'seed'] }).values[0]).toEqual(['c', 1, 0.4, 7, null]);
    expect(() => runs().pivot(wide)).toThrow(/4 rows meet at \["c", "a-b"\].*aggfunc/);
  });

  const left = () => new DataFrame({ k: ['a-b', 'a', 'x'], p: ['c', 'b-c', 'c'], v: [1, 2, 3] });
  const right = () => new DataFrame({ p: ['b-c', 'c', 'b-c', 'y'], k: ['a', 'a-b', 'a', 'y'], v: [4, 5, 6, 7] });

  it.each([
    ['inner', 'a-b,c,1,5 a,b-c,2,4 a,b-c,2,6'],
    ['left', 'a-b,c,1,5 a,b-c,2,4 a,b-c,2,6 x,c,3,'],
    ['right', 'a,b-c,2,4 a-b,c,1,5 a,b-c,2,6 y,y,,7'],
    ['outer', 'a-b,c,1,5 a,b-c,2,4 a,b-c,2,6 x,c,3, y,y,,7'],
  ])('merges %s', (how, expected) => {
    const merged = left().merge(right(), { on: ['k', 'p'], how });
    expect(merged.columns).toEqual(['k', 'p', 'v_x', 'v_y']);
    expect(merged.values.join(' ')).toBe(expected);
  });

  it('concatenates, and leaves the parts as they were', () => {
    const first = left();
    const stacked = concat([first, new DataFrame([{ w: 9, k: 'q' }])]);
    expect(stacked.columns).toEqual(['k', 'p', 'v', 'w']);
    expect(stacked.values.join(' ')).toBe('a-b,c,1, a,b-c,2, x,c,3, q,,,9');
    expect(first['v'].values).toEqual([1, 2, 3]);
    const reversed = first.sortValues('v', { ascending: false })['v'];
    expect(concat([first['k'], reversed], { axis: 1 }).values.join(' ')).toBe('a-b,1 a,2 x,3');
  });
});

it('sorts, compares and describes around missing values', () => {
  expect(runs().sortValues('igd').index).toEqual([1, 0, 3, 5, 4, 6, 2, 7]);
  expect(runs().sort_values({ by: ['problem', 'igd'], ascending: [true, false] }).index).toEqual([
    4, 5, 6, 3, 0, 1, 2, 7,
  ]);
  expect(runs().query(runs()['igd'].lt(0.5)).index).toEqual([0, 1]);
  expect(runs()['igd'].quantile(0.25)).toBeCloseTo(0.525, 12);
  expect(lastOf(runs().describe())).toEqual([6, 2.066666666667, 2.62119565593, 0.1, 0.95, 7, 6.870666666667]);
});

it('drops one column by its name, and writes a derived frame', () => {
  expect(
    toFrame([{ igd: 1, igdPlus: 2 }])
      .drop({ columns: 'igdPlus' })
      .toCSV(),
  ).toBe('igd\n1\n');
});

it('makes a frame from columns or rows', () => {
  const expected = { columns: ['a', 'b'], values: [[1, 2]] };
  expect(new DataFrame({ a: Float64Array.of(1), b: [2] })).toMatchObject(expected);
  expect(new DataFrame([[1, 2]], { columns: ['a', 'b'] })).toMatchObject(expected);
  expect(new DataFrame([{ b: 2, c: 3, a: 1 }], { columns: ['a', 'b'] })).toMatchObject(expected);
  expect(new DataFrame({ index: [7], values: [8] }).copy()).toMatchObject({ index: [0], values: [[7, 8]] });
  expect(runs().head(2)).toBeInstanceOf(DataFrame);
});

describe('plot', () => {
  it('draws medians with quartiles, in each algorithm’s own colour', () => {
    const frame = runs().replace('a-b', 'MOPSO_RS').replace('a', AWKWARD);
    const bars = frame.plot.bar({ x: 'problem', y: 'igd' });
    expect(bars.rows[0]).toEqual({ series: 'MOPSO_RS', x: 'c', y: 0.4, lower: 0.25, upper: 0.65, count: 3 });
    expect(bars.data[0].marker.line.color).toBe('#d55e00');
    expect(bars.data[1].name).not.toContain('<i>');
    expect(bars.layout.xaxis.title.text).toBe('problem; 2 of 8 values cannot be drawn');
    expect(bars.layout.yaxis.title.text).toBe('igd (median and quartiles of 1 to 3 rows)');
    const line = frame.plot({ x: 'seed', y: 'igd' });
    expect(line.data.at(-1)).toMatchObject({ mode: 'lines', x: [1, 2], y: [5, 1] });
  });

  it('joins runs that were measured at different evaluations', () => {
    const curves = new DataFrame({
      seed: [1, 1, 1, 2, 2, 2],
      evaluations: [0, 10, 20, 0, 9, 21],
      igd: [8, 6, 4, 6, 2, 1],
    });
    const { rows } = curves.plot({ x: 'evaluations', y: 'igd' });
    expect(rows.map(({ x, y }) => [x, y]).join(' ')).toBe('0,7 10,4 20,3');
  });

  it('draws points, boxes and histograms', () => {
    expect(runs().plot.scatter({ x: 'seed', y: 'igd' }).data[0]).toMatchObject({ x: [1, 2, 4], y: [0.4, 0.1, 0.9] });
    expect(runs().plot.box({ y: 'igd' }).data[1]).toMatchObject({ name: 'a', q1: [2], median: [3], q3: [5] });
    const { rows } = runs()['igd'].plot.hist({ bins: 3 });
    expect(rows.map(({ from, count }) => [near(from), count]).join(' ')).toBe('0.1,4 2.4,1 4.7,1');
  });

  it('draws each column of a wide table', () => {
    const { data } = runs().pivotTable({ index: 'problem', columns: 'algorithm', values: 'igd' }).plot();
    expect(data.map(({ type, name }) => `${type} ${name}`)).toEqual(['bar a-b', 'bar a']);
  });
});

describe('mistakes', () => {
  it.each([
    (f) => f.sortValues('IGD'),
    (f) => f.column('IGD'),
    (f) => f.asType('IGD', 'string'),
    (f) => f.addColumn('x', f['seed'], { atIndex: 'IGD' }),
    (f) => f.loc({ columns: ['IGD'] }),
    (f) => f.loc({ columns: ['seed:IGD'] }),
    (f) => f.drop({ columns: 'IGD' }),
    (f) => f.fillNa(0, { columns: ['IGD'] }),
    (f) => f.replace(1, 2, { columns: ['IGD'] }),
    (f) => f.getDummies({ columns: 'IGD' }),
    (f) => f.setIndex({ column: 'IGD' }),
    (f) => f.groupby(['seed', 'IGD']),
    (f) => f.groupby('seed').col(['IGD']),
    (f) => f.groupby('seed').agg({ IGD: 'median' }),
    (f) => f.pivot({ index: 'seed', columns: 'algorithm', values: 'IGD' }),
    (f) => merge(f, f, { on: 'IGD' }),
    (f) => f.plot({ y: 'IGD' }),
    (f) => f.plot({ x: 'IGD', y: 'seed' }),
    (f) => f.plot.box({ y: 'seed', by: 'IGD' }),
  ])('names the right column: %s', (mistake) => {
    expect(() => mistake(runs().head(7))).toThrow('unknown column "IGD": did you mean "igd"?');
  });

  it('only warns where a wrong column was always passed over', () => {
    const said = vi.spyOn(console, 'error').mockImplementation(() => {});
    expect(runs().rename({ IGD: 'x' }).columns).toEqual(runs().columns);
    expect(runs().at(0, 'IGD')).toBeUndefined();
    expect(runs().rename({ columns: { igd: 'IGD' } }).columns).toEqual(runs().columns);
    expect(said.mock.calls.join()).toMatch(/rename: unknown column "IGD".*at: unknown column "IGD".*the names alone/);
    said.mockRestore();
  });

  it.each([
    [(f) => f.groupby(['algoritm']), 'did you mean "algorithm"?'],
    [(f) => f.groupby('seed').agg({ igd: 'medain' }), 'did you mean "median"?'],
    [(f) => f.groupby('seed').quantile(25), 'from 0 to 1'],
    [(f) => f.groupby('seed').col('problem').median(), '"problem" must hold numbers'],
    [(f) => f.groupby('algorithm').getGroup('ab'), 'did you mean "a-b"?'],
    [(f) => f.reset_index(), 'is called resetIndex'],
    [(f) => f.dropna(), 'is called dropNa'],
    [(f) => f['seed'].value_counts(), 'is called valueCounts'],
    [(f) => f.query('igd < 1'), 'not text'],
    [(f) => f.plot(), 'plot needs y'],
    [(f) => f.plot('div'), "{ kind: 'box', y: 'igd' }"],
    [(f) => concat(f, f), 'concat([a, b])'],
    [(f) => merge(f, [{ seed: 1 }]), 'toFrame makes a frame'],
    [() => new DataFrame({ a: [1], b: [1, 2] }), '"a" has 1 and "b" has 2'],
  ])('says what would be right: %s', (mistake, message) => {
    expect(() => mistake(runs())).toThrow(message);
  });

  it('loads danfojs only for a frame, and its errors print little in a script', () => {
    const script = `const { DataFrame } = require('./dist');
      console.log(Object.keys(require.cache).some((file) => /vendor.danfo/.test(file)));
      new DataFrame({ a: [1] }).head(-1);`;
    const { stdout, stderr } = spawnSync(process.execPath, ['-e', script], { encoding: 'utf8' });
    expect(stdout).toBe('false\n');
    expect(stderr).toContain('Number of rows');
    expect(stderr.length).toBeLessThan(2000);
  });
});
