import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expandPattern } from '../../src/files/patterns';
import { simulate } from '../platform/simulate';
import { folderWith } from '../study/folders';

const NAMES = ['a (1)/FUN10.csv', 'a (1)/FUN2.csv', 'a (1)/VAR2.csv', 'b[1]/FUN1 (copy).csv', 'b[1]/.FUN3.csv'];

test.each([
  ['a (1)/FUN*.csv', ['a (1)/FUN2.csv', 'a (1)/FUN10.csv']],
  ['a (1)/FUN?.csv', ['a (1)/FUN2.csv']],
  ['*[1]/*(copy).csv', ['b[1]/FUN1 (copy).csv']],
  ['*', ['a (1)', 'b[1]']],
  ['a*/', ['a (1)']],
  ['none/*.csv', ['none/*.csv']],
])('%s gives %j', (pattern, names) => {
  const dir = folderWith(Object.fromEntries(NAMES.map((name) => [name, ''])));
  expect(expandPattern(`${dir}/${pattern}`)).toEqual(names.map((name) => `${dir}/${name}`));
});

test('on Windows a backslash parts folders, and case is forgiven', () => {
  const dir = folderWith({ 'runs/FUN1.csv': '' });
  simulate('win32');
  expect(expandPattern(`${dir}\\runs\\fun*.CSV`)).toEqual([`${dir}\\runs\\FUN1.csv`]);
});

test.skipIf(process.platform === 'win32')('a file that has the very name wins', () => {
  const path = join(folderWith({ 'a*.csv': '', 'ab.csv': '' }), 'a*.csv');
  expect(expandPattern(path)).toEqual([path]);
});
