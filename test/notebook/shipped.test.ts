// The notebooks as they are saved: a reader should want to copy any cell.
import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';

const NOTEBOOKS = readdirSync('notebooks')
  .filter((name) => name.endsWith('.ipynb'))
  .map((name) => {
    const { cells } = JSON.parse(readFileSync(`notebooks/${name}`, 'utf8'));
    const code = cells.filter(({ cell_type }) => cell_type === 'code');
    return { name, code, sources: code.map(({ source }) => source.join('')) };
  });

function nestsTemplates(source) {
  const visit = (node, isInside) => {
    const isTemplate = ts.isTemplateLiteral(node);
    return (isTemplate && isInside) || ts.forEachChild(node, (child) => visit(child, isInside || isTemplate));
  };
  return Boolean(visit(ts.createSourceFile('cell.ts', source, ts.ScriptTarget.Latest), false));
}

test('a template in a template is found', () => {
  expect(['md`a ${list.map((x) => `${x}`)}`', 'md`a ${b}` + `c`'].map(nestsTemplates)).toEqual([true, false]);
});

describe.each(NOTEBOOKS)('$name', ({ code, sources }) => {
  test('has no line past 100 columns, no template in a template, and few cells past 12 lines', () => {
    expect(sources.flatMap((source) => source.split('\n')).filter((line) => [...line].length > 100)).toEqual([]);
    expect(sources.filter(nestsTemplates)).toEqual([]);
    expect(sources.filter((source) => source.split('\n').length > 12).length).toBeLessThanOrEqual(2);
  });

  test('reads no file, and shows no value that went missing', () => {
    expect(sources.join()).not.toMatch(/node:fs|\.ipynb['"]/);
    const outputs = code.flatMap((cell) => cell.outputs);
    expect(outputs.length).toBeGreaterThan(0);
    expect(outputs.map(({ data, text }) => data?.['text/plain'] ?? text).join()).not.toMatch(
      /NaN|Infinity|undefined|\[object/,
    );
  });
});
