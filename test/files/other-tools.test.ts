// Small files of our own, in the layouts of other tools.
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { read } from './helpers';

const lines = (text) => text.replaceAll(' / ', '\n');
const setsOf = async (text, options = {}) => JSON.stringify((await read(lines(text), options, 'a')).sets);
const TWO_SETS = '[[[1.5,3.5],[2.5,2.5]],[[3.5,1.5]]]';
const RUNS = '1.0,1.5,3.5 / 1.0,2.5,2.5 / 2.0,3.5,1.5';

describe('columns that name sets', () => {
  test.each(['run', 'trial', 'Run ID', 'repetition', 'instance'])('%s may be written 1.0', async (name) => {
    const { sets, labels } = await read(lines(`${name},cost,mass / ${RUNS}`));
    expect([JSON.stringify(sets), labels]).toEqual([TWO_SETS, ['1', '2']]);
  });

  test.each([
    ['# run f1 f2 / 1.000e+00 1.5 3.5 / 1.000e+00 2.5 2.5 / 2.000e+00 3.5 1.5', {}, TWO_SETS],
    ['method,f1,f2 / A,1.5,3.5 / A,2.5,2.5 / B,3.5,1.5', {}, TWO_SETS],
    ['group,cost,mass / A,1.5,3.5 / A,2.5,2.5 / B,3.5,1.5', { sets: ['group'] }, TWO_SETS],
    ['run,cost,mass / 1,1,2 / 2,3,4', { sets: 'none' }, '[[[1,2],[3,4]]]'],
    ['trial,cost,mass / 0,1,2 / 1,3,4', {}, '[[[1,2],[3,4]]]'],
    ['seed,trial,f1,f2 / 1,0,1.5,3.5 / 1,1,2.5,2.5 / 2,0,3.5,1.5', {}, TWO_SETS],
    ['optimizer,f1,f2 / adam,1,2 / sgd,3,4 / adam,5,6', {}, '[[[1,2],[3,4],[5,6]]]'],
    ['run,cost / 1.5,2 / 2,1', {}, '[[[1.5,2],[2,1]]]'],
  ])('%s with %j', async (text, options, sets) => {
    expect(await setsOf(text, options)).toBe(sets);
  });

  test('two spellings of a label are both named', async () => {
    const { notes } = await read(lines('algorithm,f1,f2 / Swarm,1,2 / SWARM,3,4'));
    expect(notes.join()).toContain('"Swarm" and "SWARM"');
  });
});

describe('a row under the header', () => {
  test.each([',EUR,kg', '-,dollars,stone', ',%,m/s', ',元,千克'])('%s holds units', async (units) => {
    const { sets, names, notes } = await read(lines(`run,cost,mass / ${units} / ${RUNS}`));
    expect([JSON.stringify(sets), names]).toEqual([TWO_SETS, ['cost', 'mass']]);
    expect(notes.join()).toContain('skipped line 2 as units');
  });

  test.each([
    ['cost,mass / EUR,kg', {}, ['cost', 'mass']],
    ['cost,mass / dollars,stone', { columns: ['mass', 'cost'] }, ['mass', 'cost']],
    ['problem,ZDT1 / cost,mass', {}, ['cost', 'mass']],
    ['Results,May / g,h', {}, ['g', 'h']],
    ['% error,cost', {}, ['% error', 'cost']],
  ])('%s with %j gives the names %j', async (top, options, names) => {
    expect((await read(lines(`${top} / 1.5,2`), options)).names).toEqual(names);
  });
});

test("COCO's archive has its objectives in columns 2 and 3, and a set for each instance", async () => {
  const top = '% instance = 1, name = a__b\n% function eval_number | 2 objectives | 1 variables\n';
  const text = `${top}1\t1.5\t3.5\t9\t\n4\t2.5\t2.5\t8\t\n% evaluations = 4\n${top}1\t3.5\t1.5\t7\t\n% evaluations = 1`;
  for (const options of [{}, { columns: [2, 3] }]) expect(await setsOf(text, options)).toBe(TWO_SETS);
});

describe('a result file of the MOEA Framework or Borg', () => {
  const body = (before, after = '') =>
    `//NFE=50 / ${before}1.5 3.5${after} / ${before}2.5 2.5${after} / # / //NFE=99 / //ElapsedTime=0.5 / ${before}3.5 1.5${after} / #`;

  test.each([
    `# Problem = P / # Variables = 2 / # Objectives = 2 / ${body('0 0 ')}`,
    `# Variables = 1 / # Objectives = 2 / ${body('2,0,1 ')}`,
    `# Variables = 30 / # Objectives = 2 / ${body('')}`,
    `# Version=5 / # NumberOfVariables=1 / # NumberOfObjectives=2 / # NumberOfConstraints=1 / ${body('0 ', ' 0.0')}`,
  ])('%s', async (text) => {
    expect(await setsOf(text)).toBe(TWO_SETS);
  });

  test('keeps a run that found nothing', async () => {
    expect(await setsOf('# Objectives = 2 / // / # / 0 1 / 2 3 / #')).toBe('[[],[[0,1],[2,3]]]');
  });

  test('tells what it maximises, and when it does not count its variables', async () => {
    const top = '# NumberOfObjectives=2 / # Objective.2.Definition=Maximize';
    expect((await read(lines(`${top} / ${body('')}`))).notes.join()).toContain('maximises f2');
    expect((await read(lines(body('0 ')))).notes.join()).toContain('does not count its variables');
    expect(await setsOf(body('0 '), { columns: [2, 3] })).toBe(TWO_SETS);
  });
});

test("Optuna's trials give their values, without those that failed or broke a constraint", async () => {
  const trial = (i, values, broken, state) =>
    `${i},${i},${values},2024-05-01 10:00:0${i}.25,0 days 00:00:00.001,0.5,"(-1.0, ${broken})",${state}`;
  const text = [
    ',number,values_0,values_1,datetime_start,duration,params_x,system_attrs_constraints,state',
    trial(0, ',', 0, 'FAIL'),
    trial(1, '1.5,3.0', 0, 'COMPLETE'),
    trial(2, '0.5,0.5', 0.25, 'COMPLETE'),
    trial(3, '2.5,2.0', -2, 'COMPLETE'),
  ].join('\n');
  const { sets, names, notes } = await read(text);
  expect([JSON.stringify(sets), names]).toEqual(['[[[1.5,3],[2.5,2]]]', ['values_0', 'values_1']]);
  expect(notes.join('\n')).toMatch(/line 2: left out a trial whose state is "FAIL"\n.*line 4: .*broken constraint/);
});

describe("NumPy's .npy", () => {
  function npy(descr, shape, values, order = 'False') {
    const header = `{'descr': '${descr}', 'fortran_order': ${order}, 'shape': (${shape}), }`.padEnd(117) + '\n';
    return Buffer.concat([Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}`, 'latin1'), new Uint8Array(values.buffer)]);
  }
  const four = Float64Array.of(0, 1, 2, -3);

  test.each([
    [npy('<f8', '2, 2', four), '[[[0,1],[2,-3]]]'],
    [npy('<f8', '2, 2', four, 'True'), '[[[0,2],[1,-3]]]'],
    [npy('<i8', '2, 1, 2', BigInt64Array.of(0n, 1n, 2n, -3n)), '[[[0,1]],[[2,-3]]]'],
    [npy('<f8', '2, 1, 2', four, 'True'), '[[[0,2]],[[1,-3]]]'],
    [npy('>i2', '1, 2', Uint8Array.of(0, 1, 1, 0)), '[[[1,256]]]'],
  ])('is read %#', async (bytes, sets) => {
    expect(JSON.stringify((await read(bytes)).sets)).toBe(sets);
  });

  test.each([
    [npy('<f8', '4,', four), 'F.reshape(-1, M)'],
    [npy('|O', '2, 2', four), 'F.astype(float)'],
    [npy('<f8', '3, 2', four), 'cut short'],
    [npy('<f8', '1, 2', four), 'more than one array'],
    [npy('<f8', '9000000000, 0', four), 'past the limit'],
    [npy('<f4', '1, 2', Float32Array.of(1, NaN)), 'row 1, column 2: expected a number, found "NaN"'],
  ])('is refused %#', async (bytes, message) => {
    await expect(read(bytes)).rejects.toThrow(message);
  });
});

test.each([
  ['a.mat', Buffer.from('MATLAB 5.0 MAT-file, Platform: PCWIN64\0\x01IM'), /is a \.mat file.*writematrix/],
  ['a.mat', Buffer.alloc(30), /is a \.mat file/],
  ['a.npz', zipSync({ 'F.npy': strToU8('') }), /is an \.npz archive.*numpy\.save/],
])('%s is named, with the way out', async (name, bytes, message) => {
  await expect(read(bytes, {}, name)).rejects.toThrow(message);
});
