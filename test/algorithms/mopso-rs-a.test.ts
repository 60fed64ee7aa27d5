import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isFilling } from '../../src/algorithms/mopso-rs-a/filling';
import { resolveOptions } from '../../src/algorithms/mopso-rs-a/options';
import { Sharing } from '../../src/algorithms/mopso-rs-a/sharing';
import { Matrix } from '../../src/core/matrix';
import { bulkExtent, fairTrades } from '../../src/pareto/trade-offs';
import { benchmark } from '../../src/problems/benchmark';
import { optimize } from '../../src/run/optimize';

const algorithm = 'MOPSO_RS-A';

test.each([3, 5])('with every new part off, it is MOPSO_RS to the bit, on %i objectives', async (objectives) => {
  const problem = benchmark('WFG4', { objectives });
  const effort = { populationSize: 30, iterations: 40 };
  const options = { flightShare: 0.5, archiveFilter: 'outliers', fillingShare: 0, finalSelection: false };
  const original = await optimize(problem, { algorithm: 'MOPSO_RS', ...effort });
  expect((await optimize(problem, { algorithm, options, ...effort })).variables).toEqual(original.variables);
  for (const part of [{ flightShare: 'auto' }, { archiveFilter: 'trade-offs' }, { fillingShare: 0.5 }]) {
    const changed = await optimize(problem, { algorithm, options: { ...options, ...part }, ...effort });
    expect(changed.variables).not.toEqual(original.variables);
  }
});

describe('sharing', () => {
  const sharing = (options = {}, populationSize = 100) =>
    new Sharing({ populationSize, options: resolveOptions(options) } as never);
  const batch = Array.from({ length: 10 }, () => ({})) as never[];

  test('follows the success rates', () => {
    const shares = sharing();
    expect(shares.counts).toEqual({ flight: 100, breeding: 100 });
    // The rates go from 0.5 to 0.45 and 0.55.
    shares.record('flight', batch, []);
    shares.record('breeding', batch, batch);
    expect(shares.counts).toEqual({ flight: 90, breeding: 110 });
  });

  test('leaves a tenth to a source that always fails, and a half to each when both do', () => {
    const shares = sharing();
    for (let i = 0; i < 400; i++) shares.record('flight', batch, []);
    expect(shares.counts).toEqual({ flight: 20, breeding: 180 });
    for (let i = 0; i < 400; i++) shares.record('breeding', batch, []);
    expect(shares.counts).toEqual({ flight: 100, breeding: 100 });
  });

  test.each([0, 0.1, 0.9])('a fixed share of %f works with the smallest population', async (flightShare) => {
    const settings = { algorithm, populationSize: 2, evaluations: 101, options: { flightShare } };
    expect((await optimize(benchmark('DTLZ2'), settings)).evaluations).toBe(101);
  });
});

test('a point that pays 50 for a gain of 0.001 is no fair trade', () => {
  const points = Matrix.from([
    [0, 50],
    [0.001, 1],
    [0.5, 0.5],
    [0.5, 0.5],
    [1, 0],
  ]);
  const unit = { min: Float64Array.of(0, 0), max: Float64Array.of(1, 1) };
  expect(fairTrades(points, 0, unit)).toEqual([0, 1, 2, 4]);
  expect(fairTrades(points, 0.005, unit)).toEqual([1, 2, 4]);
});

test('filling takes the last tenth of a run, above three objectives only', () => {
  const fills = (objectiveCount, progress) =>
    isFilling({ objectiveCount, progress, options: resolveOptions({}) } as never);
  expect([fills(4, 0.89), fills(4, 0.9), fills(3, 1)]).toEqual([false, true, false]);
});

test('the bulk ends at the value that nine tenths of the points come before', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 50, max: 99 }), { maxLength: 80, size: 'max' }), (others) => {
      const values = [...others, 0];
      const sorted = [...values].sort((a, b) => a - b);
      const { max } = bulkExtent(Matrix.from(values.map((value) => [-1, value])));
      expect([...max]).toEqual([-1, sorted[Math.floor(0.9 * values.length)]]);
    }),
  );
});
