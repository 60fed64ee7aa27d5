import { expect, test } from 'vitest';
import { md, mdTable, words } from '../../src';
import { DISPLAY } from '../../src/display/rich';
import { renderMarkdown } from '../../src/notebook/page/markdown';

test('phrases', () => {
  expect([words.percent(0.1234), words.change(-0.05, 0), words.change(0), words.whole(200200.4)]).toEqual([
    '12.3 %',
    '−5 %',
    '+0.0 %',
    '200,200',
  ]);
  expect([[], ['a'], ['a', 'b', 'c']].map(words.list)).toEqual(['none', 'a', 'a, b and c']);
  expect(words.outOf([1, 2], 1000)).toBe('2 of 1,000');
  expect(words.cell({ algorithm: 'RVEA', problem: 'WFG4', objectives: 5 })).toBe('RVEA on WFG4 (M = 5)');
  for (const phrase of [words.percent, words.change, words.whole])
    expect(() => phrase(NaN)).toThrow('a number is needed');
});

test('a table keeps text as text, takes prose, and sets numbers to the right', () => {
  const table = mdTable([
    { 'a|b': '<i>x</i> | *y*\nz', n: 1.5 },
    {
      'a|b': md`
**bold**
      `,
      n: '−2.0 %',
      late: 'x',
    },
  ]);
  const html = renderMarkdown(table[DISPLAY]()['text/markdown'], {}).replaceAll('\n', '');
  expect(html).toContain('<th>a|b</th><th style="text-align:right">n</th><th>late</th>');
  expect(html).toContain('<td>&lt;i&gt;x&lt;/i&gt; | *y* z</td>');
  expect(html).toContain('<td><strong>bold</strong></td>');
  expect(String(mdTable([]))).toBe('None.');
  expect(() => mdTable({ a: 1 })).toThrow('a list of objects');
});
