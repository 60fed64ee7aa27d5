import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as library from '../../src';

const page = readFileSync('docs/api.md', 'utf8');

it('the API reference has a row for each exported value, and for no other', () => {
  const rows = page.split('## Types')[0].matchAll(/^\| `+(?:await )?(\w+)/gm);
  expect([...rows].map(([, name]) => name).sort()).toEqual(Object.keys(library).sort());
});

it('the API reference links to pages that exist', () => {
  const pages = [...page.matchAll(/\]\(([\w-]+\.md)/g)].map(([, file]) => file);
  expect(pages).toContain('figures.md');
  expect(pages.filter((file) => !existsSync(`docs/${file}`))).toEqual([]);
});
