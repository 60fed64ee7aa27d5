import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { rerunMedians } from '../../src/paper/median-runs';
import { PAPER_STUDIES, paperPlan } from '../../src/paper/stored-plans';
import { paperStudy, provenance } from '../../src/paper/stored-studies';
import { benchmark } from '../../src/problems/benchmark';
import { optimize } from '../../src/run/optimize';
import { resolvePlan } from '../../src/study/plan/resolve';
import { runStudy } from '../../src/study/run-study';
import { filesOf, newFolder } from '../study/folders';

const efforts = (name, changes) =>
  resolvePlan(paperPlan(name, changes)).pairings.map(
    ({ labels, settings: { populationSize, budget } }) =>
      `${labels.algorithm} ${labels.objectives}: ${populationSize}, ${budget.amount} ${budget.unit}`,
  );

describe('changes to a stored plan', () => {
  test('a label picks the stored entries, with their budgets', () => {
    expect(efforts('many-objectives', { algorithms: ['nmpso', 'MOPSO_RS'], problems: ['WFG4'] })).toEqual([
      'NMPSO 5: 126, 126000 evaluations',
      'NMPSO 10: 230, 230000 evaluations',
      'NMPSO 15: 240, 240000 evaluations',
      'MOPSO_RS 5: 126, 1000 iterations',
      'MOPSO_RS 10: 230, 1000 iterations',
      'MOPSO_RS 15: 240, 1000 iterations',
    ]);
  });

  test('a new entry takes the stored size and budget, unless it has its own', () => {
    const algorithms = [
      'NMPSO',
      { algorithm: 'MOPSO_RS', label: 'a' },
      { algorithm: 'MOPSO_RS', label: 'b', evaluations: 999 },
    ];
    expect(efforts('many-objectives', { algorithms, problems: [{ problem: 'WFG4', objectives: 10 }] })).toEqual([
      'NMPSO 10: 230, 230000 evaluations',
      'a 10: 230, 1000 iterations',
      'b 10: 230, 999 evaluations',
    ]);
  });

  test('a size or budget replaces those of all stored entries', () => {
    const changes = { algorithms: ['NMPSO', 'MOPSO_RS'], populationSize: 50, evaluations: 700, runs: undefined };
    for (const name of ['many-objectives', 'ablations']) {
      expect(new Set(efforts(name, changes).map((text) => text.split(': ')[1]))).toEqual(
        new Set(['50, 700 evaluations']),
      );
    }
  });

  test.each([
    ['three-objective', {}, /did you mean "three-objectives"/],
    ['../paper', {}, /unknown study/],
    ['ablations', 5, /changes must be fields of a plan/],
    ['ablations', { rusn: 5 }, /did you mean "runs"/],
    ['ablations', { algorithms: [null] }, /algorithms\[0\]/],
  ])('%s with %j is refused', async (name, changes, message) => {
    await expect(paperStudy(name, changes as object)).rejects.toThrow(message);
  });
});

describe('paperStudy', () => {
  beforeEach(() => {
    const before = process.cwd();
    process.chdir(newFolder());
    return () => process.chdir(before);
  });

  test('reads what any stored study holds, and then writes nothing', async () => {
    const study = await paperStudy('ablations', { algorithms: ['MOPSO_RS'], problems: ['WFG9'], runs: 2 });
    expect(provenance(study, study)).toBe('Here 4 runs were read from the store, and no runs were computed.');
    expect(readdirSync('.')).toEqual([]);
  });

  test('computes only what is missing, saves it under .mopso, and leaves data/ alone', async () => {
    const before = filesOf(join(PAPER_STUDIES, 'three-objectives'));
    const algorithms = ['MOPSO_RS', { algorithm: 'NSGA-II', iterations: 3 }];
    const ask = (runs) => paperStudy('three-objectives', { algorithms, problems: ['DTLZ2'], runs });
    expect(provenance(await ask(1))).toBe('Here 1 run was read from the store, and 1 run was computed.');
    const [second, third] = [await ask(3), await ask(3)];
    expect(second.counts).toEqual({ read: 4, computed: 2 });
    expect(third).toEqual({ ...second, counts: { read: 6, computed: 0 } });
    expect(readdirSync('.')).toEqual(['.mopso']);
    expect(filesOf(join(PAPER_STUDIES, 'three-objectives'))).toEqual(before);
  });
});

describe('rerunMedians', () => {
  const effort = { populationSize: 20, iterations: 5 };
  const problems = ['DTLZ1', 'DTLZ2', { problem: 'DTLZ2', objectives: 2 }];
  const made = runStudy({ problems, runs: 4, ...effort });

  test('gives the front of the second best of four runs', async () => {
    const study = await made;
    const [, { seed, igd }] = study.runs.filter((run) => run.objectives === 2).sort((a, b) => a.igd - b.igd);
    const { objectives: front } = await optimize(benchmark('DTLZ2', { objectives: 2 }), { seed, ...effort });
    expect(await rerunMedians(study, { problems: [{ problem: 'DTLZ2', objectives: 2 }] })).toEqual([
      { algorithm: 'MOPSO_RS', problem: 'DTLZ2', objectives: 2, seed, front, igd, storedIgd: igd },
    ]);
  });

  test('computes the IGD, and does not copy it', async () => {
    const study = await made;
    const runs = study.runs.map((run) => ({ ...run, igd: 2 * run.igd }));
    const medians = await rerunMedians({ ...study, runs }, { problems: ['DTLZ2'] });
    expect(medians.map(({ igd, storedIgd }) => storedIgd / igd)).toEqual([2, 2]);
  });

  test('refuses a problem that the study lacks', async () => {
    await expect(rerunMedians(await made, { problems: ['WFG4'] })).rejects.toThrow(/Known: DTLZ1, DTLZ2/);
    const wide = { problems: [{ problem: 'DTLZ2', objectives: 5 }] };
    await expect(rerunMedians(await made, wide)).rejects.toThrow('DTLZ2 with 3, 2 objectives, got 5');
  });
});
