import { basename, dirname } from 'node:path';
import { escapeText } from '../../display/rich';
import type { Notebook, NotebookCell } from '../file/notebook';
import { htmlDocument } from './document';
import { anchorOf, highlight, opening, renderMarkdown, sectionsOf, type Surroundings } from './markdown';
import { renderOutput } from './outputs';

const BACK = '<nav><a href="index.html">← Contents</a></nav>';
const FOLD_ALL = '<label class="fold"><input type="checkbox" id="hide-code"> Hide all code</label>';
const FEWEST_SECTIONS = 3;
const STOPPED = '<p class="stopped">A cell failed, and the cells after it were not executed.</p>';

/** An executed notebook as one page that needs no network, and scripts only to make its figures live. */
export function notebookPage(notebook: Notebook, { inWorkbook = false, saved = false } = {}): string {
  const surroundings = { folder: dirname(notebook.path), inWorkbook };
  const hasFailed = notebook.cells.some(({ outputs }) => outputs?.some(({ output_type }) => output_type === 'error'));
  const hasCode = notebook.cells.some(({ cell_type }) => cell_type === 'code');
  const cells = notebook.cells.map((cell) => renderCell(cell, surroundings));
  const place = notebook.cells[0]?.cell_type === 'markdown' ? 1 : 0;
  cells.splice(place, 0, contentsOf(notebook));
  const blocks = [inWorkbook ? BACK : '', hasFailed && !saved ? STOPPED : '', hasCode ? FOLD_ALL : '', ...cells];
  const origin = saved ? 'Exported from saved outputs' : 'Executed';
  return htmlDocument(introduce(notebook).title, blocks, { inWorkbook, origin });
}

/** Links to the sections, where there are enough to need them. */
function contentsOf({ cells }: Notebook): string {
  const sections = cells.flatMap(({ cell_type, source }) => (cell_type === 'markdown' ? sectionsOf(source) : []));
  if (sections.length < FEWEST_SECTIONS) return '';
  const items = sections.map(
    (text) => `<li><a href="#${encodeURIComponent(anchorOf(text))}">${escapeText(text)}</a></li>`,
  );
  return `<nav class="sections" aria-label="On this page"><b>On this page</b><ol>${items.join('')}</ol></nav>`;
}

/** A notebook's title, and the paragraph that opens it. */
export function introduce({ path, cells }: Notebook): { title: string; paragraph: string } {
  const prose = cells.filter(({ cell_type }) => cell_type === 'markdown').map(({ source }) => source);
  const { title = basename(path, '.ipynb'), paragraph = '' } = opening(prose.join('\n\n'));
  return { title, paragraph };
}

function renderCell(cell: NotebookCell, surroundings: Surroundings): string {
  const { cell_type, source, outputs = [], attachments } = cell;
  if (!source.trim()) return '';
  if (cell_type === 'markdown') return renderMarkdown(source, { ...surroundings, attachments });
  if (cell_type === 'raw') return `<pre>${escapeText(source)}</pre>`;
  const code = `<pre class="source"><code>${highlight(source.trimEnd(), 'typescript')}</code></pre>`;
  const folding = `<details class="code" open><summary>Code</summary>${code}</details>`;
  const shown = outputs.map((output) => renderOutput(output, surroundings));
  return `<section class="cell">${[folding, ...shown].join('\n')}</section>`;
}
