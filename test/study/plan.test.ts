import { expect, test } from 'vitest';
import { benchmark } from '../../src/problems/benchmark';
import { resolvePlan } from '../../src/study/plan/resolve';
import { runStudy } from '../../src/study/run-study';

test("a problem's entry overrides the plan, and an algorithm's entry overrides both", () => {
  const { pairings } = resolvePlan({
    algorithms: ['MOPSO_R', { algorithm: 'MOPSO_RS', iterations: 7 }, { algorithm: 'MOPSO_R-G', populationSize: 40 }],
    problems: ['DTLZ2', { problem: 'WFG4', populationSize: 30, evaluations: 900 }],
    populationSize: 20,
    iterations: 50,
  });
  const effort = ({ populationSize, budget }) => `${populationSize}, ${budget.amount} ${budget.unit}`;
  expect(pairings.map(({ settings }) => effort(settings))).toEqual([
    '20, 50 iterations',
    '30, 900 evaluations',
    '20, 7 iterations',
    '30, 7 iterations',
    '40, 50 iterations',
    '40, 900 evaluations',
  ]);
});

test("the defaults are the paper's, and names get their proper spelling", () => {
  expect(resolvePlan({ problems: ['dtlz-1'] }).record).toEqual({
    algorithms: [{ algorithm: 'MOPSO_RS', label: 'MOPSO_RS' }],
    problems: [{ problem: 'DTLZ1', label: 'DTLZ1', objectives: 3, variables: 7 }],
    runs: 30,
    firstSeed: 1,
  });
});

test.each([
  [{ problems: undefined }, 'problems must be a list, but is missing'],
  [{ problems: [] }, 'problems must have at least 1 item'],
  [{ problems: ['DTLZ2', 'WGF4'] }, /^problems\[1\]: .*did you mean "WFG4"/],
  [{ problems: [{ problem: 'DTLZ2', objective: 5 }] }, /^problems\[0\]: .*did you mean "objectives"/],
  [{ problems: [{ problem: 'DTLZ2', objectives: 1 }] }, 'problems[0].objectives must be a whole number from 2 to 100'],
  [{ problems: [{ problem: benchmark('DTLZ2'), objectives: 5 }] }, /^problems\[0\]: .*has its own size/],
  [{ problems: [{ evaluate: () => [0, 0] }] }, /^problems\[0\]/],
  [{ problems: [null] }, 'problems[0] must be an object, got null'],
  [{ problems: ['DTLZ2', { problem: 'dtlz2', variables: 30 }] }, 'both "DTLZ2" with 3 objectives'],
  [{ problems: new Array(1e7) }, 'problems must have at most 1000 items'],
  [{ algorithms: ['MOPSO_SR'] }, /^algorithms\[0\]: .*did you mean "MOPSO_RS"/],
  [{ algorithms: [{ label: 'mine' }] }, /^algorithms\[0\]\.algorithm must be/],
  [{ algorithms: [{ search() {} }] }, /^algorithms\[0\]/],
  [{ algorithms: ['MOPSO_RS', { algorithm: 'MOPSO_R', label: 'MOPSO_RS' }] }, 'both "MOPSO_RS"'],
  [{ algorithms: [{ algorithm: 'MOPSO_RS', options: { thresholds: [0.8, 0.2] } }] }, /^algorithms\[0\].*thresholds/],
  [{ algorithms: [{ algorithm: 'MOPSO_RS', iterations: 1, evaluations: 9 }] }, /^algorithms\[0\]: .*not both/],
  [{ run: 3 }, 'did you mean "runs"'],
  [{ runs: 0 }, 'runs must be a whole number from 1'],
  [{ runs: 600_000, problems: ['DTLZ1', 'DTLZ2'] }, 'must be at most 1000000, got 1 × 2 × 600000'],
  [{ firstSeed: Number.MAX_SAFE_INTEGER, runs: 2 }, 'firstSeed must be at most'],
  [{ keep: { curve: 60 } }, /^keep: .*did you mean "curves"/],
])('bad plan %# is refused before any run', async (fault, message) => {
  const refusal = runStudy({ problems: ['DTLZ2'], iterations: 100_000_000, ...fault });
  await expect(refusal).rejects.toThrow(message);
  await expect(refusal).rejects.toHaveProperty('name', 'InputError');
});

test('bad options are refused', async () => {
  await expect(runStudy({ problems: ['DTLZ2'] }, { workers: 0 })).rejects.toThrow('workers must be a whole number');
  await expect(runStudy({ problems: ['DTLZ2'] }, { worker: 2 })).rejects.toThrow('did you mean "workers"');
});
