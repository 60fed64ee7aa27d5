import { basename, dirname } from 'node:path';
import { escapeText } from '../../display/rich';
import type { Notebook, NotebookCell } from '../file/notebook';
import { htmlDocument } from './document';
import { highlight, opening, renderMarkdown, type Surroundings } from './markdown';
import { renderOutput } from './outputs';

const BACK = '<nav><a href="index.html">← Contents</a></nav>';
const FOLD_ALL = '<label class="fold"><input type="checkbox" id="hide-code"> Hide all code</label>';
const STOPPED = '<p class="stopped">A cell failed, and the cells after it were not executed.</p>';

/** An executed notebook as one page that needs no network, and scripts only to make its figures live. */
export function notebookPage(notebook: Notebook, { inWorkbook = false, saved = false } = {}): string {
  const surroundings = { folder: dirname(notebook.path), inWorkbook };
  const hasFailed = notebook.cells.some(({ outputs }) => outputs?.some(({ output_type }) => output_type === 'error'));
  const hasCode = notebook.cells.some(({ cell_type }) => cell_type === 'code');
  const cells = notebook.cells.map((cell) => renderCell(cell, surroundings));
  const blocks = [inWorkbook ? BACK : '', hasFailed && !saved ? STOPPED : '', hasCode ? FOLD_ALL : '', ...cells];
  const origin = saved ? 'Exported from saved outputs' : 'Executed';
  return htmlDocument(introduce(notebook).title, blocks, { inWorkbook, origin });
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
