import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseNumber, parseSetting } from '../../src/cli/arguments';
import { toJson } from '../../src/files/json';

test('Infinity survives JSON, and text that looks like it stays text', () => {
  const value = { igd: Infinity, objectives: [[-Infinity, 0.1]], label: '1e999' };
  expect(JSON.parse(toJson(value))).toEqual(value);
});

test('all else is written as JSON.stringify writes it', () => {
  fc.assert(fc.property(fc.jsonValue(), (value) => toJson(value) === JSON.stringify(value)));
});

test.each([
  ['thresholds=0.3,0.7', [0.3, 0.7]],
  ['thresholds=[0.3, 0.7]', [0.3, 0.7]],
  ['rate=1e-3', 0.001],
  ['scale=false', false],
  ['guide=a=b', 'a=b'],
])('--option %s', (text, value) => {
  expect(parseSetting(text, { earlier: 1 })).toEqual({ earlier: 1, [text.split('=')[0]]: value });
});

test.each(['', ' ', '10k', '1,000'])('"%s" is no number', (text) => {
  expect(() => parseNumber(text)).toThrow('must be a number');
});
