import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { toCsv } from '../../src/files/csv';

test('quotes text, and has a column for every key', () => {
  const rows = [
    { series: 'A, "b" 50% & <i>', x: -0.1 - 0.2 },
    { series: 'two\nlines', constructor: -Infinity },
  ];
  expect(toCsv(rows)).toBe(
    '"series","x","constructor"\n"A, ""b"" 50% & <i>",-0.30000000000000004,\n"two\nlines",,-Infinity\n',
  );
});

test.each(['=1+1', '+1', '-1', '@a', '\t=1', ' =1', '=1\n2'])('writes %j as text, in a cell and a heading', (text) => {
  expect(toCsv([{ [text]: text }])).toBe(`"'${text}"\n"'${text}"\n`);
});

test('writes a list as JSON', () => expect(toCsv([{ a: ['=1'] }])).toBe('"a"\n"[""=1""]"\n'));

test('keeps only the heading without rows', () => expect([toCsv([], ['a']), toCsv([])]).toEqual(['"a"\n', '']));

test('loses no digit', () => {
  fc.assert(
    fc.property(fc.double(), (x) => {
      expect(Number(Papa.parse(toCsv([{ x }]), { delimiter: ',' }).data[1][0])).toBe(x === 0 ? 0 : x);
    }),
  );
});
