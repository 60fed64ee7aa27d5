import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'iconv-lite';
import { expect, test } from 'vitest';
import { readJson } from '../../src/files/json';
import { linesOf } from '../../src/files/lines';
import { decodeText } from '../../src/files/text';
import { newFolder } from '../study/folders';

const TEXT = '{"label":\r\n"λ 𝛼 é"}';

function fileWith(content) {
  const path = join(newFolder(), 'file');
  writeFileSync(path, content);
  return path;
}

test.each(['', '\uFEFF'])('UTF-8 and both kinds of UTF-16 are read, with the mark %j', (mark) => {
  const wide = () => Buffer.from(mark + TEXT, 'utf16le');
  const forms = [Buffer.from(mark + TEXT), wide(), wide().swap16()];
  expect(forms.map((bytes) => decodeText(bytes, 'plan'))).toEqual([TEXT, TEXT, TEXT]);
});

test('a code page and UTF-32 are refused, never misread', () => {
  expect(() => decodeText(Buffer.from('a\nélite', 'latin1'), 'plan')).toThrow('plan line 2: not valid UTF-8');
  expect(() => decodeText(Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0]), 'plan')).toThrow('Save it as UTF-8');
});

test.each([
  ['gbk', '成本,质量'],
  ['gbk', '改进PSO,粒子群算法'],
  ['big5', '成本,質量'],
  ['shift_jis', 'コスト,質量'],
  ['windows-1252', 'Größe,ação,Émile'],
  ['windows-1252', 'MOPSO–R–G,°C,µm,€'],
])('%s is found from %s', (encoding, text) => {
  const notes = [];
  expect(decodeText(encode(text, encoding), 'a', { notes })).toBe(text);
  expect(notes.join()).toContain(`read as ${encoding}`);
});

test.each([
  ['gbk', 'A组'],
  ['euc-kr', '비용'],
])('%s is suggested where %s is too little to tell', (encoding, text) => {
  const notes = [];
  decodeText(encode(text, encoding), 'a', { notes });
  expect(notes.join()).toContain(`${encoding} gives "${text}"`);
});

test('faults in a JSON file are named', () => {
  expect(() => readJson(fileWith('{\n"runs": 3,\n}'), 1)).toThrow(/file line 3: not valid JSON/);
  expect(() => readJson(fileWith(' '), 1)).toThrow('is empty');
  expect(() => readJson(fileWith(' '.repeat(1_000_001)), 1)).toThrow('larger than 1 MB');
  expect(() => readJson(newFolder(), 1)).toThrow('it is a folder');
});

test.each([
  ['{\n"runs": 3,\n"firstSeed": NaN,\n"keep": {}\n}', /line 3: not valid JSON/],
  ['// mine\n{}', /line 1: not valid JSON/],
  ['{\n"  ""runs"": 3"\n}', /line 2: .*as a spreadsheet saves them/],
  ['{\n“runs”: 3\n}', /line 2: .*curly/],
])('JSON such as %j is refused by line', (text, message) => {
  expect(() => readJson(fileWith(text), 1)).toThrow(message);
});

test('lines are whole across chunks, with their place in bytes', () => {
  const long = 'λ'.repeat(1_200_000);
  expect([...linesOf(fileWith(`ab\n${long}\nc`))]).toEqual([
    { text: 'ab', number: 1, start: 0, isEnded: true },
    { text: long, number: 2, start: 3, isEnded: true },
    { text: 'c', number: 3, start: 2_400_004, isEnded: false },
  ]);
});
