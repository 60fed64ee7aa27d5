import { extentOf } from '../../statistics/summary';
import { oneLine, type TableCell, type TableLayout, wholeText } from './layout';

// An underscore inside a word is no emphasis, so MOPSO_RS stays readable. `@`, `://` and `www.` would make links.
const MARKUP = /[\\`*[\]<>|&~$@]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\./gu;

function escapeMarkdown(text: string): string {
  return oneLine(text).replace(MARKUP, '\\$&');
}

/** A table whose columns also line up as plain text, under its caption. */
export function toMarkdown({ caption, header, body, footer }: TableLayout): string {
  const [head, ...rest] = [header, ...body, ...footer].map((row) => row.map(cellText));
  const widths = head.map((_, column) => extentOf([3, ...[head, ...rest].map((row) => row[column].length)])[1]);
  const rule = widths.map((width) => '-'.repeat(width));
  const lines = [head, rule, ...rest].map((row) => `| ${row.map((text, i) => text.padEnd(widths[i])).join(' | ')} |`);
  return `${escapeMarkdown(caption)}\n\n${lines.join('\n')}\n`;
}

function cellText(entry: TableCell): string {
  const text = escapeMarkdown(entry.text);
  return wholeText({ text: entry.isBest ? `**${text}**` : text, detail: escapeMarkdown(entry.detail ?? '') });
}
