import { escapeText } from '../display';
import type { Entry, Layout } from './layout';

// Inline, as a notebook's front end has none of our style sheets.
const BEST = 'background:rgba(0,114,178,0.14);';

export function toHtml({ caption, header, body, footer }: Layout): string {
  const section = (name: string, tag: string, rows: Entry[][]): string =>
    `<${name}>${rows.map((row) => `<tr>${row.map((entry) => cell(tag, entry)).join('')}</tr>`).join('\n')}</${name}>`;
  return [
    '<table class="mopso-table">',
    `<caption style="caption-side:top;text-align:left">${escapeText(caption)}</caption>`,
    section('thead', 'th', [header]),
    section('tbody', 'td', body),
    section('tfoot', 'td', footer),
    '</table>\n',
  ].join('\n');
}

function cell(tag: string, { text, detail, isBest }: Entry): string {
  const unbroken = (part: string): string => `<span style="white-space:nowrap">${escapeText(part)}</span>`;
  const main = detail === undefined ? escapeText(text) : unbroken(text);
  const content = (isBest ? `<b>${main}</b>` : main) + (detail ? ` ${unbroken(detail)}` : '');
  return `<${tag} style="${isBest ? BEST : ''}text-align:left">${content}</${tag}>`;
}
