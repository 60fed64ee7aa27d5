import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { describe, expect, test, vi } from 'vitest';
import { md, show } from '../../src';
import { DISPLAY } from '../../src/display/rich';
import { interactiveHtml } from '../../src/figures/render/interactive-html';
import { contentsPage } from '../../src/notebook/page/contents';
import { renderMarkdown } from '../../src/notebook/page/markdown';
import { notebookPage } from '../../src/notebook/page/notebook';
import { code, markdown, temporaryProject } from './notebooks';

const LABEL = 'A, "b" 50% & <i>';
const project = temporaryProject();
const page = (...cells) => notebookPage({ path: `${project.folder}/a.ipynb`, metadata: {}, cells });
const parse = (html) => new JSDOM(html).window.document;
const source = (prose) => prose[DISPLAY]()['text/markdown'];
const rendered = (prose) => JSDOM.fragment(renderMarkdown(source(prose), { folder: '.', inWorkbook: false }));

describe('md', () => {
  test('keeps any value as text, in a sentence, a table and alone', () => {
    const pieces = [...'\\`*_[]()<>&|~#!$-+=.: a1', LABEL, '&amp;', '](x)', '---', '1. ', '\n'];
    const values = fc.array(fc.constantFrom(...pieces), { minLength: 1 }).map((parts) => parts.join(''));
    const squeeze = (text) => text.replace(/\s+/g, ' ').trim();
    fc.assert(
      fc.property(values, (value) => {
        expect(squeeze(rendered(md`Label ${value} end`).textContent)).toBe(squeeze(`Label ${value} end`));
        expect(squeeze(rendered(md`${value}`).textContent)).toBe(squeeze(value));
        const table = md`| h |
          |---|
          | ${value} |`;
        expect(squeeze(rendered(table).querySelector('td').textContent)).toBe(squeeze(value));
      }),
      { numRuns: 500 },
    );
  });

  test('leaves TeX, numbers and names as typed', () => {
    expect(source(md`$\nu = ${-0.25}$ for \`${'MOPSO_RS-OG'}\``)).toBe('$\\nu = -0.25$ for `MOPSO_RS-OG`');
  });

  test('nests, lists and drops the indentation of the code around it', () => {
    const prose = md`
      Seeds ${[1, 2]}:

      ${['a*', 'b'].map((name) => md`- **${name}**`)}
    `;
    expect(source(prose)).toBe('Seeds 1, 2:\n\n- **a\\***\n- **b**');
  });

  test('refuses to be called as a function', () => expect(() => md('text')).toThrow(/template tag/));
});

test('outside a kernel, show prints plain text', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await show(md`Label ${LABEL}`);
  await show({ [DISPLAY]: async () => ({ 'text/html': '<b>x</b>', 'text/plain': 'x' }) });
  await show({ a: 1 });
  expect(log.mock.calls).toEqual([[`Label ${LABEL}`], ['x'], ['{ a: 1 }']]);
  log.mockRestore();
});

describe('a page', () => {
  test('lists its sections under the opening, if it has three', () => {
    const cells = [
      markdown('# Title'),
      markdown('## Why *50%*?\n### Small'),
      markdown('## `<b>` & c\n```\n## no\n```'),
    ];
    expect(parse(page(...cells)).querySelector('.sections')).toBeNull();
    const document = parse(page(...cells, markdown('## Last')));
    const links = [...document.querySelectorAll('h1 + .sections a')];
    const targets = links.map(({ hash }) => document.getElementById(decodeURIComponent(hash.slice(1))).textContent);
    expect(targets).toEqual(['Why 50%?', '<b> & c', 'Last']);
    expect(links.map(({ textContent }) => textContent)).toEqual(targets);
  });

  test('keeps code, printed text and errors as text', () => {
    const outputs = [
      { output_type: 'stream', name: 'stdout', text: `\n\x1b[31m${LABEL}` },
      { output_type: 'display_data', data: { 'text/plain': LABEL } },
      { output_type: 'error', traceback: [LABEL] },
    ];
    const document = parse(page(markdown('# a \\</title> b'), { ...code(`// ${LABEL}`), outputs }));
    const texts = [...document.querySelectorAll('pre')].map((pre) => pre.textContent);
    expect(texts).toEqual([`// ${LABEL}`, `\n${LABEL}`, LABEL, LABEL]);
    expect(document.title).toBe('a </title> b');
    expect(document.querySelector('.hljs-comment')).not.toBeNull();
  });

  const printed = [{ output_type: 'stream', name: 'stdout', text: 'RESULT' }];

  test.each([
    [{}, 'open', 'open'],
    [{ jupyter: { source_hidden: true } }, 'folded', 'open'],
    [{ jupyter: { outputs_hidden: true } }, 'open', 'folded'],
    [{ collapsed: true }, 'open', 'folded'],
    [{ tags: ['hide-input'] }, 'folded', 'open'],
    [{ tags: ['hide-cell'] }, 'folded', 'folded'],
    [{ tags: ['remove-input'] }, 'absent', 'open'],
    [{ tags: ['remove_output'] }, 'open', 'absent'],
    [{ tags: ['remove-cell'] }, 'absent', 'absent'],
  ])('with %j has the code %s and the output %s', (metadata, ...expected) => {
    const html = page({ ...code('SOURCE', metadata), outputs: printed });
    const stateOf = (text) => {
      const shown = [...JSDOM.fragment(html).querySelectorAll('pre')].find((pre) => pre.textContent === text);
      return !html.includes(text) ? 'absent' : shown.closest('details:not([open])') ? 'folded' : 'open';
    };
    expect(['SOURCE', 'RESULT'].map(stateOf)).toEqual(expected);
  });

  test('keeps what is removed out of its title, its list of sections and the index', () => {
    const metadata = { tags: ['remove-cell', 'headline'] };
    const prose = { ...markdown('# DRAFT\n\nDRAFT\n## DRAFT\n## b\n## c'), metadata };
    const cells = [prose, { ...code('1', metadata), outputs: printed }];
    expect(page(...cells) + contentsPage([{ path: 'a.ipynb', metadata: {}, cells }])).not.toMatch(/DRAFT|RESULT/);
  });

  test.each([
    [['raises-exception'], 'Error', false],
    [['raises-exception'], 'KernelDied', true],
    [['skip-execution'], 'Error', false],
    [['remove-cell'], 'Error', true],
  ])('shows the error of a cell tagged %j, and after %s says that the run ended: %s', (tags, ename, hasEnded) => {
    const html = page({
      ...code('1', { tags }),
      outputs: [{ output_type: 'error', ename, evalue: 'why', traceback: [] }],
    });
    expect([html.includes(`${ename}: why`), html.includes('were not executed')]).toEqual([true, hasEnded]);
  });

  test("gives a figure saved by an earlier release today's script", () => {
    const today = interactiveHtml({ data: [], layout: {} }, { png: 'UElD', width: 760, description: LABEL });
    const data = { 'text/html': today.replace(/<script>.*/s, '<script>earlier()</script>') };
    expect(page({ ...code('1'), outputs: [{ output_type: 'display_data', data }] })).toContain(today);
  });

  test('holds a figure once', () => {
    const data = { 'text/html': '<img src="data:image/png;base64,UElD">', 'image/png': 'UElD' };
    expect(page({ ...code('1'), outputs: [{ output_type: 'display_data', data }] }).match(/UElD/g)).toHaveLength(1);
  });

  test('typesets formulas with only the fonts that they need, all embedded', () => {
    const html = page(markdown('$x \\in \\mathbb{R}$\n\n$$\\sum_i f_i$$'));
    expect(parse(html).querySelectorAll('.katex')).toHaveLength(2);
    expect(html).toMatch(/@font-face\{[^}]*KaTeX_AMS[^}]*url\(data:/);
    expect(html).not.toMatch(/@font-face\{[^}]*KaTeX_Fraktur|url\((?!data:)|<script/);
    expect(page(markdown('It costs $5 or $6.'))).not.toContain('@font-face');
  });

  test('embeds attached and local pictures', () => {
    project.write('my plot.png', 'local');
    const attachments = { 'a.png': { 'image/png': 'QQ==' } };
    const cell = { ...markdown('![a](attachment:a.png) ![b](<my plot.png>)'), attachments };
    const addresses = [...parse(page(cell)).images].map(({ src }) => src);
    expect(addresses).toEqual(['data:image/png;base64,QQ==', `data:image/png;base64,${btoa('local')}`]);
  });
});
