import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import {
  askTell,
  benchmark,
  openStudy,
  optimize,
  plotFront,
  readResults,
  runStudy,
  runTable,
  toFrame,
  variant,
} from '../../src';
import { AWKWARD, bundleOf } from '../figures/helpers';
import { SMALL_RUN, smallProblem } from '../fixtures';

const PLAN = { problems: ['ZDT1', 'ZDT2'], runs: 3, populationSize: 8, iterations: 3 };
const dir = mkdtempSync(join(tmpdir(), 'mopso-views-'));
const textOf = (value) => bundleOf(value)['text/plain'];
let study, failing;

beforeAll(async () => {
  const broken = variant('broken', {
    chooseGuides() {
      throw new Error('no <b>licence</b>');
    },
  });
  study = await runStudy(
    { ...PLAN, algorithms: ['NSGA-II', 'MOPSO_RS'], keep: { curves: 4, fronts: true } },
    { dir, workers: 1 },
  );
  failing = await runStudy({ ...PLAN, algorithms: ['MOPSO_RS', broken] }, { workers: 1 });
});
afterAll(() => rmSync(dir, { recursive: true }));

describe('as a cell’s value', () => {
  it('a result is a few lines', async () => {
    const objectives = [{ name: AWKWARD }, { name: 'gain', goal: 'max' }];
    const result = await optimize(smallProblem(undefined, { objectives }), SMALL_RUN);
    expect(textOf(result)).toMatch(
      /Result of MOPSO_RS: \d+ solutions?[^]*seed 7.*400 evaluations[^]*gain from .*maximised/,
    );
    expect(textOf(result).split('\n').length).toBeLessThan(10);
    expect(bundleOf(result)['text/markdown']).toContain('\\<i\\>');
  });

  it('so is the result of ask and tell', async () => {
    const run = await askTell(smallProblem(), SMALL_RUN);
    while (!run.isDone) run.tell(run.ask().map(([a, b]) => [a, 1 - a + b]));
    expect(textOf(run.result())).toContain('Result of MOPSO_RS');
  });

  it('a study or a table names what it holds', async () => {
    expect(textOf(study)).toMatch(
      /Study with 12 runs[^]*NSGA-II, MOPSO_RS[^]*ZDT1 \(M = 2\)[^]*igd, hv[^]*curves, fronts/,
    );
    expect(textOf(await openStudy(dir))).toBe(textOf(study).replace('- Indicators', '- Runs: 0 computed, 12 read\n$&'));
    expect(textOf(runTable(study).select({ problems: ['ZDT1'] }))).toContain('Table of 6 runs');
    expect(textOf(await readResults(study))).toContain('Table of 12 runs');
  });

  it('failed runs are told, with the first cause', () => {
    for (const value of [failing, runTable(failing)])
      expect(textOf(value)).toMatch(/6 of 12 runs failed.*no <b>licence/);
    expect(bundleOf(failing)['text/markdown']).not.toContain('<b>');
  });

  it('results and studies stay plain data', async () => {
    for (const value of [await optimize(smallProblem(), SMALL_RUN), study]) {
      expect({ ...value }).toStrictEqual(value);
      expect(structuredClone(value)).toEqual(value);
      expect(JSON.parse(JSON.stringify(value))).toEqual(value);
    }
  });
});

describe('what a study kept', () => {
  it('gives curves as rows', () => {
    const frame = toFrame(study, { per: 'snapshot' });
    const { iterations, evaluations, igd } = study.runs[0].curve;
    expect(frame.columns).toEqual(['algorithm', 'problem', 'objectives', 'seed', 'iteration', 'evaluations', 'igd']);
    expect(frame.shape[0]).toBe(12 * igd.length);
    expect(frame.values[1]).toEqual(['NSGA-II', 'ZDT1', 2, 1, iterations[1], evaluations[1], igd[1]]);
  });

  it('gives fronts as rows', () => {
    const frame = toFrame(runTable(study), { per: 'point', problem: benchmark('ZDT2') });
    expect(frame.columns).toEqual(['algorithm', 'problem', 'objectives', 'run', 'source', 'f1', 'f2']);
    const points = study.runs.flatMap(({ problem, front }) => (problem === 'ZDT2' ? front : []));
    expect(frame.values.map((row) => row.slice(-2))).toEqual(points);
  });

  it('draws the front of each algorithm’s median run, in its colour', () => {
    const own = study.runs.filter(({ algorithm, problem }) => algorithm === 'MOPSO_RS' && problem === 'ZDT2');
    const { seed, front } = own.sort((a, b) => a.igd - b.igd)[1];
    const name = `MOPSO_RS, median run (seed ${seed})`;
    const { rows, data, layout } = plotFront(study, { problem: 'zdt2' });
    expect(rows.filter(({ series }) => series === name).map(({ f1, f2 }) => [f1, f2])).toEqual(front);
    expect(data.find((trace) => trace.name === name).marker.color).toBe('#d55e00');
    expect(layout.title.text).toBe('ZDT2 (M = 2): median runs by IGD');
    expect(plotFront(study, { problem: benchmark('ZDT2') }).description).toContain('over the true front');
    expect(() => plotFront(study)).toThrow('choose one with { problem }');
  });

  it('says how to keep them', () => {
    expect(() => plotFront(failing)).toThrow('keep: { fronts: true }');
    expect(() => toFrame(failing, { per: 'point' })).toThrow('keep: { fronts: true }');
    expect(() => toFrame(failing, { per: 'snapshot' })).toThrow('keep: { curves: 60 }');
  });
});
