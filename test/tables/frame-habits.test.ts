import { format } from 'node:util';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { concat, DataFrame } from '../../src';

const runs = () => new DataFrame({ algorithm: ['a', 'b'], igd: [1, 2] });

let said;
beforeEach(() => void (said = vi.spyOn(console, 'error').mockImplementation(() => {})));
afterEach(() => said.mockRestore());

it('adds and replaces columns by assignment', () => {
  const frame = runs();
  frame['twice'] = frame['igd'].mul(2);
  frame['seed'] = [7, 8];
  frame['igd'] = frame['igd'].add(2);
  frame['algorithm'] = 'c';
  expect(frame.columns).toEqual(['algorithm', 'igd', 'twice', 'seed']);
  expect(frame.values.join(' ')).toBe('c,3,2,7 c,4,4,8');
  expect([frame['igd'].mean(), frame['twice'].mean()]).toEqual([3.5, 3]);
});

it.each([
  [(f) => f['IGD'], undefined, 'did you mean "igd"?'],
  [(f) => f.groupby('algorithm')['idg'], undefined, 'did you mean "igd"?'],
  [(f) => f[f['igd'].lt(2)], undefined, 'frame.query('],
  [(f) => f[0], undefined, 'frame.iloc('],
  [(f) => f['igd'][0], undefined, 'series.iat(0)'],
  [(f) => f.iloc[0], undefined, 'iloc({ rows'],
  [(f) => f.loc['igd'], undefined, 'loc({ rows'],
  [(f) => f['igd'] * 2, NaN, 'mul and lt'],
  [(f) => f['igd'] < 2, false, 'mul and lt'],
  [(f) => ((f.note = 'mine'), f.note), 'mine', 'did not become a column'],
])('warns of %s, which gives what it always did', (habit, value, warning) => {
  expect(habit(runs())).toBe(value);
  expect(said.mock.calls).toEqual([[expect.stringContaining(warning)]]);
});

it('says nothing of right use', async () => {
  const frame = await Promise.resolve(runs());
  concat([frame, frame]).groupby('algorithm').median();
  frame.query(frame['igd'].lt(frame['igd'].add(frame['igd']))).iloc({ rows: [0] });
  frame.addColumn('more', frame['igd']).loc({ rows: frame['igd'].gt(1) });
  expect([`${frame}`, frame['spacing']]).toEqual([frame.toString(), undefined]);
  expect(said).not.toHaveBeenCalled();
});

it('prints as a table', () => {
  expect(format(runs())).toBe('algorithm  igd\na            1\nb            2');
  expect(format(runs()['igd'])).toBe('igd\n  1\n  2');
});

it('names what stands in for a method of pandas, and lets a column have its name', () => {
  expect(() => runs().nsmallest(1, 'igd')).toThrow('use .sortValues(column).head(n)');
  expect(() => runs()['igd'].tolist()).toThrow('use .values');
  expect(new DataFrame({ info: [1] })['info'].values).toEqual([1]);
});
