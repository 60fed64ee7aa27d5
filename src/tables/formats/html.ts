import { escapeText } from '../../display/rich';
import type { TableCell, TableLayout } from './layout';

// Inline, as a notebook's front end has none of our style sheets.
const BEST = 'background:rgba(0,114,178,0.14);';

export function toHtml({ caption, header, body, footer, isStacked }: TableLayout): string {
  const section = (name: string, tag: string, rows: TableCell[][]): string => {
    const lines = rows.map((row) => `<tr>${row.map((entry) => cell(tag, entry, isStacked)).join('')}</tr>`);
    return `<${name}>${lines.join('\n')}</${name}>`;
  };
  return [
    '<table class="mopso-table">',
    `<caption style="caption-side:top;text-align:left">${escapeText(caption)}</caption>`,
    section('thead', 'th', [header]),
    section('tbody', 'td', body),
    section('tfoot', 'td', footer),
    '</table>\n',
  ].join('\n');
}

function cell(tag: string, { text, detail, isBest }: TableCell, isStacked: boolean): string {
  const main = isBest ? `<b>${escapeText(text)}</b>` : escapeText(text);
  const style = `${isBest ? BEST : ''}${detail ? 'white-space:nowrap;' : ''}text-align:left`;
  return `<${tag} style="${style}">${main}${detail ? ` ${isStacked ? '<br>' : ''}${escapeText(detail)}` : ''}</${tag}>`;
}
