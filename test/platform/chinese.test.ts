// Loaded first, as it picks its binary by the system's name.
import '@resvg/resvg-js';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { openOutput } from '../../src/cli/output';
import { exportResults } from '../../src/exchange/export';
import { readResults } from '../../src/exchange/read-results';
import { openStudyFolder } from '../../src/exchange/study-folder';
import { figure } from '../../src/figures/figure';
import { textWidth } from '../../src/figures/parts/font';
import { renderPng } from '../../src/figures/render/png';
import { systemFontsFor } from '../../src/figures/render/system-fonts';
import { optimize } from '../../src/run/optimize';
import { runStudy } from '../../src/study/run-study';
import { compare } from '../../src/tables/compare';
import { designs } from '../../src/tables/designs';
import { SMALL_RUN, smallProblem } from '../fixtures';
import { folderWith, newFolder } from '../study/folders';
import { simulate } from './simulate';

const MARK = '\uFEFF';
const STORABLE = smallProblem(undefined, { name: 'small', revision: 1 });
const said = vi.spyOn(console, 'error').mockImplementation(() => {});
afterEach(() => void said.mockClear());

const studyOf = (label: string, dir: string) =>
  runStudy(
    { algorithms: [{ algorithm: 'NSGA-II', label }], problems: [STORABLE], runs: 2, populationSize: 6, iterations: 2 },
    { dir },
  );

test.each([
  ['质量', MARK],
  ['mass', ''],
])('each CSV file with the label %s starts with %j', async (label, start) => {
  const dir = newFolder();
  const study = await studyOf(label, dir);
  const problem = smallProblem(undefined, { objectives: [{ name: label }, { name: 'f2' }] });
  const result = await optimize(problem, { ...SMALL_RUN, evaluations: 40 });
  const writers: Record<string, (path: string) => unknown> = {
    'runs.csv': () => {},
    'study.csv': (path) => exportResults(study, path),
    'result.CSV': (path) => exportResults(result, path),
    'jmetal/QualityIndicatorSummary.csv': () => exportResults(study, join(dir, 'jmetal'), { format: 'jmetal' }),
    'table.csv': compare(study).save,
    'designs.csv': designs(result).save,
    'figure.csv': figure({ data: [{ name: label, x: [1] }] }).save,
    'command.csv': (path) => openOutput(path)(`"${label}"\n`),
  };
  for (const [name, write] of Object.entries(writers)) {
    await write(join(dir, name));
    expect(readFileSync(join(dir, name), 'utf8'), name).toMatch(new RegExp(`^${start}"[^]*${label}`));
  }
  expect(compare(study).toCSV()).toMatch(/^"/);
});

test('runs.csv is read alike with the mark and, as earlier releases wrote it, without', async () => {
  const dir = newFolder();
  const { notes } = await studyOf('粒子群', dir);
  const path = join(dir, 'runs.csv');
  const marked = await readResults(path);
  expect((await openStudyFolder(dir)).notes).toEqual(notes);
  writeFileSync(path, readFileSync(path, 'utf8').replace(MARK, ''));
  expect((await readResults(path)).runs).toEqual(marked.runs);
  expect(marked.runs[0].algorithm).toBe('粒子群');
  expect((await openStudyFolder(dir)).notes).toEqual(notes);
});

const picture = (text: string) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><text y="15">${text}</text></svg>`;

/** Our font lacks these italic letters, as it lacks Chinese. test/system/machines.test.ts has a Chinese font. */
function simulateFonts(): string {
  const windows = folderWith({ 'Fonts/Broken.ttf': 'not a font' });
  const font = join(windows, 'Fonts/serif.ttf');
  cpSync(createRequire(__filename).resolve('dejavu-fonts-ttf/ttf/DejaVuMathTeXGyre.ttf'), font);
  simulate('win32', { SystemRoot: windows, LOCALAPPDATA: join(windows, 'absent') });
  return font;
}

test('a PNG takes a system font only for characters that ours lacks', () => {
  const font = simulateFonts();
  expect(systemFontsFor(picture('Größe α ≤ 1\u200b'))).toEqual([]);
  expect(systemFontsFor(picture('fit 𝑥'))).toEqual([font]);
  // Two empty boxes would look alike.
  expect(renderPng(picture('fit 𝑥'), 1)).not.toEqual(renderPng(picture('fit 𝑦'), 1));
  expect(said).not.toHaveBeenCalled();
});

test('a character that no font has gives one warning', () => {
  simulateFonts();
  for (const scale of [1, 2]) renderPng(picture('质量 质'), scale);
  expect(said.mock.calls).toEqual([[expect.stringMatching(/has "质量", so a PNG shows empty boxes.*Noto Sans CJK/)]]);
});

test('a Chinese character is as wide as it is high', () => {
  expect(textWidth('质量 (kg)', false)).toBeCloseTo(2 + textWidth(' (kg)', false));
});
