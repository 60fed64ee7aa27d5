import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hypervolume, paretoRanks } from '../../src';
import { benchmark, BENCHMARKS } from '../../src/problems/benchmark';
import { expectClose, readReference } from '../reference';

const REFERENCES = readReference('fixed-problems');
// What pymoo divides our constraints by.
const DIVISORS = { Tanaka: [1, 0.5], Osyczka2: [2, 6, 2, 2, 4, 4] };

const ends = (front, pick) => front[0].map((_, m) => pick(...front.map((point) => point[m])));
const frontOf = (name) => benchmark(name).referenceFront();

describe.each(REFERENCES)('$problem', (reference) => {
  const problem = benchmark(reference.problem);

  it(`agrees with ${reference.source}`, () => {
    expectClose(
      problem.variables.map(({ min }) => min),
      reference.min,
    );
    expectClose(
      problem.variables.map(({ max }) => max),
      reference.max,
    );
    reference.x.forEach((x, i) => {
      const { objectives, constraints } = problem.evaluateWithConstraints(x);
      expectClose(objectives, reference.f[i], 1e-12);
      expectClose(
        constraints.map((value, c) => value / (DIVISORS[problem.name]?.[c] ?? 1)),
        reference.g[i],
        1e-12,
      );
      expect(problem.evaluate(x)).toEqual(objectives);
      expect(problem.constraints).toHaveLength(constraints.length);
    });
  });

  it('is finite all over its box, and no feasible point lies ahead of its front', () => {
    const front = problem.referenceFront();
    const [low, high] = [ends(front, Math.min), ends(front, Math.max)];
    const share = fc.oneof(
      fc.constantFrom(0, 1),
      fc.nat(1000).map((n) => n / 1000),
    );
    const property = fc.property(fc.tuple(...problem.variables.map(() => share)), (shares) => {
      const x = problem.variables.map(({ min, max }, i) => Math.min(max, min + shares[i] * (max - min)));
      const { objectives, constraints } = problem.evaluateWithConstraints(x);
      expect([...objectives, ...constraints].every(Number.isFinite)).toBe(true);
      const beats = (point) => point.every((value, m) => objectives[m] < value - 1e-3 * (high[m] - low[m]));
      if (constraints.every((value) => value <= 0)) expect(front.filter(beats)).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
    expect(new Set(paretoRanks(front))).toEqual(new Set([1]));
  });
});

describe('fronts', () => {
  it.each([
    // The ideal points that Tanabe and Ishibuchi publish with the suite.
    ['RE21', [1237.8414230005742, 0.002761423749158419]],
    ['RE34', [1661.7078225, 6.14280000608, 0.0394]],
    ['RE37', [0.00889341391106, 0.00488, -0.431499999825]],
    // By hand: (1.1, 3.7) is the point of the second constraint's edge that is nearest to (2, 1).
    ['Srinivas', [10.1]],
    ['Osyczka2', [-274, 4]],
    // As pymoo 0.6.2 starts this front.
    ['ZDT6', [0.2807753191, 0]],
  ])('%s reaches its ideal point', (name, ideal) => {
    expectClose(ends(frontOf(name), Math.min).slice(0, ideal.length), ideal, 1e-8);
  });

  it.each([
    ['ZDT1', 2 / 3],
    ['ZDT2', 1 / 3],
    ['ZDT4', 2 / 3],
  ])('%s bounds the area that its integral gives', (name, area) => {
    expectClose(hypervolume(frontOf(name), [1, 1]), area, 1e-4);
  });

  it("ZDT3 has five pieces, which end where pymoo 0.6.2's do", () => {
    const f1 = frontOf('ZDT3').map(([value]) => value);
    const lasts = f1.filter((value, i) => !(f1[i + 1] - value < 0.01));
    expectClose(lasts, [0.0830015349, 0.2577623634, 0.4538821041, 0.6525117038, 0.8518328654], 1e-4);
  });

  it('says which fronts are approximations', () => {
    const approximate = BENCHMARKS.filter(({ summary }) => summary.includes('approximate front'));
    expect(approximate.map(({ name }) => name)).toEqual(['WeldedBeam', 'VehicleCrash', 'RocketInjector']);
  });
});

describe('names and sizes', () => {
  it('forgives short names', () => {
    const names = ['srn', 'TNK', 'osy', 'welded_beam', 'RE-21', 're34', 'RE37'].map((name) => benchmark(name).name);
    expect(names.join()).toBe('Srinivas,Tanaka,Osyczka2,WeldedBeam,FourBarTruss,VehicleCrash,RocketInjector');
  });

  it('resizes ZDT', () => {
    const { variables, evaluate } = benchmark('ZDT4', { objectives: 2, variables: 3 });
    expect(variables.at(-1)).toEqual({ name: 'x3', min: -5, max: 5 });
    expect(evaluate([0.25, 0, 0])).toEqual([0.25, 0.5]);
  });

  it.each([
    ['ZDT1', { objectives: 3 }, 'ZDT1 always has 2 objectives, got 3: leave objectives out'],
    ['RE34', { variables: 6 }, 'VehicleCrash always has 5 variables, got 6'],
    ['ZDT1', { variables: 1 }, 'variables of ZDT1 must be a whole number from 2 to 10000, got 1'],
    ['Osyczka', {}, 'did you mean "Osyczka2"'],
  ])('refuses %s with %j', (name, options, message) => {
    expect(() => benchmark(name, options)).toThrow(message);
  });

  it('scores constrained and engineering problems on their range', () => {
    const conventions = ['DTLZ2', 'ZDT1', 'TNK', 'RE21'].map((name) => benchmark(name).convention);
    expect(conventions).toEqual(['paper', 'paper', 'range', 'range']);
  });
});
