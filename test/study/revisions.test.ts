// A mended problem or indicator must get a new revision, and a store must then not answer for it.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { benchmark, score } from '../../src';
import { Random } from '../../src/core/random';
import { INDICATORS } from '../../src/indicators/registry';
import { BENCHMARKS } from '../../src/problems/benchmark';
import { expectClose } from '../reference';
import { filesOf, folderWith } from './folders';

describe('revisions.json pins what each revision computes: for a change, raise the revision and add its line', () => {
  const pinned = JSON.parse(readFileSync(join(__dirname, 'revisions.json'), 'utf8'));
  const sum = (values) => values.flat().reduce((total, value, i) => total + value * (1 + (i % 7)), 0);

  function expectPinned(key, values) {
    expect(pinned, `add "${key}": ${JSON.stringify(values)}`).toHaveProperty([key]);
    expectClose(values, pinned[key]);
  }

  function evaluations(problem) {
    const random = new Random(1);
    const point = () =>
      problem.variables.map(({ min, max, type }) => {
        const value = random.between(min, max);
        return type === 'integer' ? Math.round(value) : value;
      });
    return Array.from({ length: 20 }, () => problem.evaluateWithConstraints(point()));
  }

  test.each(BENCHMARKS)('$name', ({ name }) => {
    const problem = benchmark(name);
    const values = evaluations(problem).map(({ objectives, constraints }) => [...objectives, ...constraints]);
    const facts = [sum(values), sum(problem.referenceFront()), Number(problem.convention === 'range')];
    expectPinned(`${name}@${problem.revision}`, facts);
  });

  test.each(INDICATORS)('$name', ({ name, revision }) => {
    const values = ['DTLZ2', 'WeldedBeam'].map((benchmarkName) => {
      const problem = benchmark(benchmarkName);
      const points = evaluations(problem).map(({ objectives }) => objectives);
      return score(problem, points, { indicators: [name] })[name];
    });
    expectPinned(`${name}@${revision}`, values);
  });
});

describe('after a mend', () => {
  const DIST = resolve(__dirname, '../../dist');
  const PLAN = { problems: ['ZDT1', 'ZDT2'], runs: 2, populationSize: 8, iterations: 2, keep: { fronts: true } };

  /** Runs a study, and then gives a command line whose library is changed by `mend` on every thread. */
  function mended(mend) {
    const cwd = folderWith({
      'plan.json': JSON.stringify(PLAN),
      'mend.cjs': `const dist = ${JSON.stringify(DIST)};${mend}`,
    });
    const mopso = (env, ...args) =>
      spawnSync(process.execPath, [join(DIST, 'cli/main.js'), ...args], { cwd, env, encoding: 'utf8' }).stderr;
    mopso(process.env, 'study', 'plan.json', '--out', 'out');
    const env = { ...process.env, NODE_OPTIONS: '--require ./mend.cjs' };
    const rows = () => filesOf(join(cwd, 'out'))['runs.csv'].trim().split('\n').slice(1);
    return {
      rows,
      report: () => mopso(env, 'report', 'out'),
      study: () => mopso(env, 'study', 'plan.json', '--out', 'out'),
    };
  }

  test("a problem's runs are done again, and the others are read", () => {
    const { rows, report, study } = mended(`
      const zdt1 = require(dist + '/problems/catalogue').findDefinition('ZDT1');
      const { formula } = zdt1;
      Object.assign(zdt1, { revision: 2, formula: (x, f, g) => (formula(x, f, g), (f[1] += 1)) });`);
    const before = rows();
    expect(report()).toContain('ZDT1 ran at revision 1, and is now at revision 2');
    expect(study()).toContain('2 computed, 2 read');
    expect(rows().map((row, i) => row === before[i])).toEqual([false, false, true, true]);
  });

  test("an indicator's scores come from the kept fronts", () => {
    const { rows, report, study } = mended(`
      Object.assign(require(dist + '/indicators/igd').igdIndicator, { revision: 2, measureFlat: () => 12345 });`);
    expect(report()).toContain('IGD is at revision 2 here');
    expect(study()).toContain('0 computed, 4 read');
    expect(rows().filter((row) => row.includes(',12345,'))).toHaveLength(4);
  });
});
