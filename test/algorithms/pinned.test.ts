// Stored runs are keyed by an algorithm's revision, so a changed result under an old revision would poison studies.
// After a deliberate change, raise the revision and add its line to pinned.json. Never edit a line that is there.
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { ALGORITHMS } from '../../src/algorithms/registry';
import { benchmark } from '../../src/problems/benchmark';
import { optimize } from '../../src/run/optimize';
import { smallProblem } from '../fixtures';
import pinned from './pinned.json';

const PROBLEMS = [
  benchmark('DTLZ1', { objectives: 2 }),
  benchmark('DTLZ7', { objectives: 3 }),
  benchmark('WFG4', { objectives: 3 }),
  benchmark('WFG9', { objectives: 5 }),
  { ...smallProblem((x, f) => (x[0] > 0.8 ? [NaN, 0] : f)), likeUnits: true },
];

const FORMS = ALGORITHMS.flatMap(({ name, revision, earlier = {} }) => [
  { name, revision, options: {} },
  ...Object.entries(earlier).map(([revision, options]) => ({ name, revision, options })),
]);

// Other processors may round exp, log and sin differently.
test.runIf(process.arch === 'x64').each(FORMS)(
  '$name gives the results pinned for revision $revision',
  async ({ name: algorithm, revision, options }) => {
    const hash = createHash('sha256');
    for (const problem of PROBLEMS) {
      const { variables } = await optimize(problem, { algorithm, options, populationSize: 40, evaluations: 3010 });
      hash.update(JSON.stringify(variables));
    }
    const key = `${algorithm} ${revision}`;
    expect({ [key]: hash.digest('hex').slice(0, 16) }).toEqual({ [key]: pinned[key] });
  },
);
