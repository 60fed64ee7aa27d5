// A table as HTML and as plain text.
import { escapeText, type MimeBundle } from '../../display/rich';

const MOST_ROWS = 30;
const KEPT_ROWS = 10;
const MOST_COLUMNS = 20;
const KEPT_COLUMNS = 8;
const GAP = -1;
// Jupyter would typeset whatever stands between two dollar signs.
const NOT_MATHS = 'class="mathjax_ignore tex2jax_ignore"';

/** A long table keeps its first and last rows, and a wide one its first and last columns. */
export function tableBundle(columns: readonly string[], rows: readonly (readonly unknown[])[]): MimeBundle {
  const [shownRows, shownColumns] = [
    shown(rows.length, MOST_ROWS, KEPT_ROWS),
    shown(columns.length, MOST_COLUMNS, KEPT_COLUMNS),
  ];
  const table = shownColumns.map((column) => {
    const values = shownRows.map((row) => (row === GAP || column === GAP ? '…' : rows[row][column]));
    const isNumeric = values.some((value) => typeof value === 'number');
    const isWhole = values.every((value) => !Number.isFinite(value) || Number.isInteger(value));
    const name = column === GAP ? '…' : String(columns[column]);
    return { isNumeric, texts: [name, ...values.map((value) => cellText(value, isWhole))] };
  });
  const lines = Array.from({ length: shownRows.length + 1 }, (_, line) => line);
  const isComplete = rows.length > 0 && !shownRows.includes(GAP) && !shownColumns.includes(GAP);
  const size = isComplete ? '' : `${rows.length} rows × ${columns.length} columns`;

  const [head, ...body] = lines.map((line) => {
    const tag = line === 0 ? 'th' : 'td';
    const cells = table.map(
      ({ isNumeric, texts }) =>
        `<${tag} style="text-align:${isNumeric ? 'right' : 'left'}">${escapeText(texts[line])}</${tag}>`,
    );
    return `<tr>${cells.join('')}</tr>`;
  });
  const caption = size && `<caption style="caption-side:bottom">${size}</caption>`;
  const padded = table.map(({ isNumeric, texts }) => {
    const width = Math.max(...texts.map(({ length }) => length));
    return texts.map((text) => (isNumeric ? text.padStart(width) : text.padEnd(width)));
  });
  const sections = `<thead ${NOT_MATHS}>${head}</thead><tbody ${NOT_MATHS}>${body.join('')}</tbody>`;
  return {
    'text/html': `<table class="mopso-table">${caption}${sections}</table>`,
    'text/plain': [...lines.map((line) => padded.map((texts) => texts[line]).join('  ')), size].join('\n').trimEnd(),
  };
}

function shown(count: number, most: number, kept: number): number[] {
  const span = (first: number, length: number): number[] => Array.from({ length }, (_, i) => first + i);
  return count <= most ? span(0, count) : [...span(0, kept), GAP, ...span(count - kept, kept)];
}

function cellText(value: unknown, isWhole: boolean): string {
  if (value === null || value === undefined) return '';
  if (typeof value !== 'number' || isWhole) return String(value);
  return Math.abs(value) >= 1000 && Math.abs(value) < 1e9 ? value.toFixed(0) : value.toPrecision(4);
}

/** Names and what is said of each, in two columns. */
export function columns(rows: readonly (readonly string[])[]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`).join('\n');
}
