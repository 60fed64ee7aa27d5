import { spawnSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { compare } from '../../src/tables/compare';
import { AWKWARD, ladder } from '../tables/studies';

/** The text of the PDF, once pdflatex has set the table with nothing running off the page. */
async function typeset(study) {
  const cwd = mkdtempSync(join(inject('scratch'), 'latex-'));
  const run = (program, ...args) => spawnSync(program, args, { cwd, encoding: 'utf8' });
  await compare(study).save(join(cwd, 'table.tex'));
  const preamble = String.raw`\documentclass{article}\usepackage{booktabs,graphicx}`;
  writeFileSync(join(cwd, 'paper.tex'), String.raw`${preamble}\begin{document}\input{table}\end{document}`);
  const { status, stdout, error } = run('pdflatex', '-halt-on-error', '-interaction=nonstopmode', 'paper.tex');
  expect(status, stdout ?? error.message).toBe(0);
  expect(stdout).not.toMatch(/Overfull|Float too large/);
  return run('pdftotext', '-layout', 'paper.pdf', '-').stdout;
}

test('a wide table compiles, and prints its labels as typed', async () => {
  const text = await typeset(ladder(AWKWARD, AWKWARD));
  for (const part of ['A, "b" 50% & <i>', '=1+1', 'a|b', 'λ', '[x] *y* $z$ \\end{table}', '[U+7C92]', '6/0/0']) {
    expect(text).toContain(part);
  }
});

test.each([2, 6])('a long table of %i algorithms loses no row', async (count) => {
  const problems = Array.from({ length: 70 }, (_, i) => `Problem${i}`);
  const text = await typeset(ladder([...'ABCDEF'].slice(0, count), problems));
  expect(text.match(/Problem\d+/g)).toEqual(problems);
});
