// Every example of the README and the manual, as it is written. A page's blocks are taken in order, in an empty project:
//
// - `js` and `ts` blocks are cells of the real kernel, `sh` blocks run in bash, and `python` blocks in Python.
// - A block is saved instead if its first line is a comment with a file name, or if it follows "Save this as `NAME`".
// - A `text` block right after another is that one's output. manual/stated.ts says how a comment states a value.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CHECKOUT } from './install';
import { type Block, blocksOf } from './manual/blocks';
import { follow, withOwnServer } from './manual/reader';
import { states } from './manual/stated';

type NotRun = [page: string, start: string, reason: string, coveredBy?: string];

// prettier-ignore
const NOT_RUN: NotRun[] = [
  ['README.md', 'npm start', 'installs, and runs every notebook and test', 'system/fresh-clone'],
  ['README.md', 'npm install --allow-git', 'has a placeholder for the URL', 'system/package'],
  ['docs/clusters.md', '#!/bin/bash\n#SBATCH', 'needs Slurm', 'study/shards'],
  ['docs/clusters.md', 'job=$(sbatch', 'needs Slurm', 'study/shards'],
  ['docs/clusters.md', 'npx mopso worker problem.ts', 'names another machine', 'system/queue'],
  ['docs/clusters.md', 'export LAB_REDIS', 'names another machine', 'system/queue'],
  ['docs/command-line.md', 'npx mopso lab', 'opens a browser, and serves until it is stopped', 'system/lab'],
  ['docs/files.md', 'front.csv line 4', 'quotes a message', 'files/fronts'],
  ['docs/notebooks.md', 'npm run lab', 'opens a browser, and serves until it is stopped', 'system/lab'],
  ['docs/notebooks.md', 'npx mopso init', 'installs, and ends in JupyterLab', 'system/project'],
  ['docs/notebooks.md', 'TypeError: Cannot read', 'quotes a message', 'system/kernel-editing'],
  ['docs/other-tools.md', "mkdir('platemo-runs", 'needs MATLAB'],
  ['docs/simulators.md', '{ "x":', 'shows what a simulator reads', 'external/command'],
  ['docs/speed.md', 'npm run bench', 'takes minutes, and only measures time'],
  ['docs/studies.md', 'problems[0].objectives must', 'quotes a message', 'study/plan'],
];

const PAGES = ['README.md', ...readdirSync(join(CHECKOUT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);
const blocksOn = (page: string) => blocksOf(readFileSync(join(CHECKOUT, page), 'utf8'));
const isListed = (page: string, { code }: Block) =>
  NOT_RUN.some(([on, start]) => on === page && code.startsWith(start));

test.each(PAGES)('%s runs as written', (page) =>
  follow(
    page,
    blocksOn(page).filter((block) => !isListed(page, block)),
  ),
);

test('each entry in the list of blocks that are not run names one block, and a test that exists', () => {
  const stale = NOT_RUN.filter(
    ([page, start, , coveredBy]) =>
      blocksOn(page).filter(({ code }) => code.startsWith(start)).length !== 1 ||
      (coveredBy && !existsSync(join(CHECKOUT, `test/${coveredBy}.test.ts`))),
  );
  expect(stale).toEqual([]);
});

describe('a faulty page fails', () => {
  const fenced = (language: string, code: string) => `\`\`\`${language}\n${code}\n\`\`\`\n\n`;

  test.each([
    [fenced('sh', 'true') + fenced('sh', 'false\ntrue'), 'page:5: bash exited with 1'],
    [fenced('sh', 'echo 1') + fenced('text', '2'), 'but it prints\n1'],
    [fenced('powershell', 'dir'), 'cannot be run'],
    [fenced('sh', 'true') + 'Then:\n\n' + fenced('text', 'npx mopso list'), 'cannot be run'],
    [fenced('ts', '// unused.ts\nexport {};'), 'no later block uses unused.ts'],
    [fenced('ts', 'const two = 2; // 2') + fenced('js', 'console.log(two + 1); // 4'), 'says 4, but it gives 3'],
    [fenced('ts', "throw new Error('broken');"), 'broken'],
  ])('%j', (markdown, message) => expect(follow('page', blocksOf(markdown))).rejects.toThrow(message));

  test('if it uses what only another page imported or saved', async () => {
    await follow(
      'first',
      blocksOf(fenced('ts', "import { holm } from 'mopso-workbook';") + fenced('sh', 'touch made')),
    );
    await expect(follow('second', blocksOf(fenced('ts', 'holm([0.5]);')))).rejects.toThrow('not callable');
    await expect(follow('third', blocksOf(fenced('sh', 'ls made')))).rejects.toThrow('bash exited');
  });

  test('if some runs of its study throw', () => {
    const study = `import { runStudy, variant } from 'mopso-workbook';
      const broken = variant('broken', { fly() { throw new Error('no'); } });
      await runStudy({ algorithms: [broken, 'NSGA-II'], problems: ['ZDT1'], runs: 1, iterations: 1 }, { workers: 1 });`;
    return expect(follow('page', blocksOf(fenced('ts', study)))).rejects.toThrow('1 of 2 runs failed');
  });

  test('with a server that it does not start', () =>
    expect(withOwnServer('echo redis://example.invalid')).rejects.toThrow('does not start'));

  test.each([
    ['0.5', 0.5, 0.54],
    ['0.2222', 2 / 9, 0.2223],
    ['0.70…', 0.709, 0.71],
    ['[1, -2]', [1, -2], [1, -2, 3]],
    ['[1, …]', [1, 2], [2, 1]],
    ['{ a: 1 }, since it is so', { a: 1 }, { a: 1, b: 2 }],
    ["{ a, b: 'x', … }", { c: 1, b: 'x', a: 1 }, { b: 'x' }],
    ['It read 2 runs.', 'It read 2 runs.', 'It read 3 runs.'],
  ])('if it states %s of another value', (comment, right, wrong) => {
    expect([states(comment, [right]), states(comment, [wrong])]).toEqual([true, false]);
  });
});
