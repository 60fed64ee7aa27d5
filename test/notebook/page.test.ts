import fc from 'fast-check';
import { JSDOM } from 'jsdom';
import { describe, expect, test, vi } from 'vitest';
import { md, show } from '../../src';
import { DISPLAY } from '../../src/display/rich';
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
