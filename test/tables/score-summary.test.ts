import { expect, test } from 'vitest';
import { scoreFiles } from '../../src/exchange/score-files';
import { scoreWriter } from '../../src/tables/score-summary';
import { fileWith, read } from '../files/helpers';

const flags = { referencePoint: [3, 3] };
const written = async (ending) => scoreWriter(ending)(await scoreFiles([fileWith('1.5,2\n')], flags), flags);

test.each([
  ['.md', /\| Set +\| Points \| HV +\|[^]*1\.5000/],
  ['.TEX', /\\begin\{tabular\}[^]*1 & 1 & 1\.5000/],
  ['.html', /^<!doctype html>[^]*>1\.50+<\/td>/],
  ['.log', /^Set +Points +HV\n1 +1 +1\.5000/],
])('scores are written as %s', async (ending, form) => {
  expect(await written(ending)).toMatch(form);
});

test('a workbook holds the scores as numbers', async () => {
  expect((await read(await written('.xlsx'), { columns: ['points', 'hv'] })).sets).toEqual([[[1, 1.5]]]);
});

test('an ending that promises another format is refused', () => {
  expect(() => scoreWriter('.pdf')).toThrow('end --out in one of .txt, .json, .csv');
});
