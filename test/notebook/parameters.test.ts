import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportNotebook } from '../../src/notebook/export';
import { overridesOf } from '../../src/notebook/file/notebook';
import { notebookJson } from '../../src/notebook/file/write';
import { openNotebook } from '../../src/notebook/open';
import { notebookPage } from '../../src/notebook/page/notebook';
import { parametersOf } from '../../src/notebook/parameters/declarations';
import { literalOf } from '../../src/notebook/parameters/literal';
import { setParameters } from '../../src/notebook/parameters/set';
import { code, markdown, ROOT, temporaryProject } from './notebooks';

const project = temporaryProject();

const TOP = `import { benchmark, type IndicatorName } from 'mopso-workbook';
const runs = 30, problem = 'DTLZ7', verbose = false; // const hidden = 1
const total = runs * 2;
const pair = [0.1, 0.9] as const, pairs = [[0.1, 0.9]], names = ['DTLZ3'];
const exact: [number, number] = [1, 2], mode: 'fast' | 'slow' = 'fast', limit: number | null = null;
const indicator: IndicatorName = 'igd';
const [early, late] = [3, 12];
const budget = { size: 100, label: 'a' }, changes = {};
const pictured = [{ problem: 'DTLZ2', objectives: 5 }];
const target = benchmark(problem), twice = (x: number) => 2 * x;
let folder: string;
function inner() { const local = 1; }`;

const kinds = new Map(parametersOf(TOP).map(({ name, kind }) => [name, kind]));

function sourcesAfter(cells, ...settings) {
  setParameters({ path: 'a.ipynb', metadata: {}, cells }, settings);
  return cells.map(({ source }) => source);
}

test.each([
  ['runs', '1_000', '1000'],
  ['runs', "'-1e-3'", '-0.001'],
  ['runs', '010', '10'],
  ['total', '7', '7'],
  ['verbose', 'True', 'true'],
  ['problem', 'WFG4', "'WFG4'"],
  ['problem', '007', "'007'"],
  ['problem', 'a, [b]=c', "'a, [b]=c'"],
  ['problem', "'two words'", "'two words'"],
  ['problem', '\\"WFG4\\"', "'WFG4'"],
  ['problem', '', "''"],
  ['folder', 'C:\\new\\table', "'C:\\\\new\\\\table'"],
  ['pair', '[0.3,0.7,1]', '[0.3, 0.7, 1]'],
  ['pair', '0.3,0.7', '[0.3, 0.7]'],
  ['pair', '[0.3 0.7]', '[0.3, 0.7]'],
  ['pair', "'[0.3, 0.7]'", '[0.3, 0.7]'],
  ['pairs', '[[0.3,0.7]]', '[[0.3, 0.7]]'],
  ['pairs', '[1,2],[3,4]', '[[1, 2], [3, 4]]'],
  ['names', 'WFG4', "['WFG4']"],
  ['names', '[MOEA/D, 2, two words]', "['MOEA/D', '2', 'two words']"],
  ['names', '["a, b",\\"c\\"]', "['a, b', 'c']"],
  ['names', "'a','b'", "['a', 'b']"],
  ['names', '[]', '[]'],
  ['mode', 'slow', "'slow'"],
  ['limit', '5', '5'],
  ['limit', 'null', 'null'],
  ['indicator', 'hv', "'hv'"],
  ['budget', '{"size":5,label:6}', "{ size: 5, label: '6' }"],
  ['changes', '{problems:[WFG4],seed:2,__proto__:{}}', "{ problems: ['WFG4'], seed: 2, ['__proto__']: {} }"],
  ['pictured', '[{problem:WFG4,objectives:3}]', "[{ problem: 'WFG4', objectives: 3 }]"],
  ...['many', '1+1', '0,5', '', '[5]'].map((text) => ['runs', text, undefined]),
  ['verbose', '1', undefined],
  ['pair', '[0.3,x]', undefined],
  ['pair', '[0.3', undefined],
  ['pair', '1,,2', undefined],
  ['pairs', '[0.3,0.7]', undefined],
  ['exact', '[1,2,3]', undefined],
  ['mode', 'quick', undefined],
  ['budget', '{size:big}', undefined],
])('%s=%s becomes %s', (name, text, literal) => expect(literalOf(text, kinds.get(name))).toBe(literal));

test('any text stays data', () => {
  const pieces = [...'\'"`\\\n\u2028 ;[]{},:', '${fail()}', 'fail()', '*/'];
  const texts = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(''));
  const evaluate = (literal) => new Function(`return ${literal}`)();
  fc.assert(
    fc.property(texts, (text) => {
      expect(evaluate(literalOf(`a${text}`, kinds.get('problem')))).toBe(`a${text}`);
      expect(evaluate(literalOf(`{a:${text}}`, kinds.get('changes')) ?? '{}')).toBeTypeOf('object');
    }),
  );
});

test('only the values change, so that those derived from them follow', () => {
  const settings = ['problem=WFG4', 'runs=5', 'pair=1,2', 'late=20', 'budget.size=8', 'mode=slow', 'folder=out'];
  const expected = TOP.replace("30, problem = 'DTLZ7'", "5, problem = 'WFG4'")
    .replace('[0.1, 0.9] as', '[1, 2] as')
    .replace('[3, 12]', '[3, 20]')
    .replace('size: 100', 'size: 8')
    .replace("= 'fast'", "= 'slow'")
    .replace('folder: string', "folder: string = 'out'");
  expect(sourcesAfter([markdown('# A'), code(''), code(TOP)], ...settings)[2]).toBe(expected);
});

test('a tagged cell is the top cell', () => {
  const cells = [code('const a = 1;'), code('const b = 1;', { tags: ['parameters'] })];
  expect(sourcesAfter(cells, 'b=2')).toEqual(['const a = 1;', 'const b = 2;']);
});

test.each([
  [['rnus=5'], /unknown parameter "rnus": did you mean "runs"\?.*tagged "parameters"/],
  [['local=5'], /unknown parameter "local"/],
  [['runs'], /must be name=value/],
  [['pairs=[1,2]'], /pairs must be a list of lists of numbers, such as \[\[0.1, 0.9\]\], got "\[1,2\]"/],
  [['runs=1', 'runs=2'], /names runs twice/],
  [['budget.size=1', 'budget={}'], /both budget and budget.size/],
  [['target=WFG4'], /target is made by code.*These can be set: runs, problem/],
])('%j is refused', (settings, message) => expect(() => sourcesAfter([code(TOP)], ...settings)).toThrow(message));

test('--set is refused with --no-execute, and over the notebook itself', async () => {
  const path = project.notebook('own.ipynb', [code('const runs = 30;')]);
  await expect(exportNotebook(path, undefined, { set: ['runs=5'], execute: false })).rejects.toThrow(/--no-execute/);
  await expect(exportNotebook(path, path, { set: ['runs=5'] })).rejects.toThrow(/overwrite your own values/);
});

test('a saved notebook tells its page what was set, until the value is edited', async () => {
  const path = project.notebook('set.ipynb', [code("const runs = 30, label = 'a';", { tags: ['remove-cell'] })]);
  const text = notebookJson(await openNotebook(path, { set: ['runs=5', 'label=<i>'] }));
  const saved = project.write('saved.ipynb', text);
  const page = notebookPage(await openNotebook(saved, { saved: true }), { saved: true });
  expect(page).toContain('<code>runs = 5</code> in place of <code>30</code>');
  expect(page).not.toContain('<i>');
  const edited = project.write('edited.ipynb', text.replace("= '<i>'", "= 'b'"));
  expect(overridesOf(await openNotebook(edited, { set: ['runs=6'] }))).toEqual([
    { name: 'runs', value: '6', was: '30' },
  ]);
});

test('a shipped notebook takes its settings', async () => {
  const name = readdirSync(join(ROOT, 'notebooks')).find((file) => file.startsWith('04'));
  const notebook = await openNotebook(join(ROOT, 'notebooks', name), { set: ['runs=5', 'problem=WFG4'] });
  expect(overridesOf(notebook).map(({ value }) => value)).toEqual(['5', "'WFG4'"]);
});
