import { InputError, quote } from '../core/errors';
import { DISPLAY, type MimeBundle, type RichValue } from './rich';

class Prose implements RichValue {
  constructor(
    readonly markdown: string,
    readonly plain: string,
  ) {}

  [DISPLAY](): MimeBundle {
    return { 'text/markdown': this.markdown, 'text/plain': this.plain };
  }

  toString(): string {
    return this.plain;
  }
}

/**
 * Computed prose: md`Median IGD is **${x}**`. The template is Markdown, with TeX's backslashes as typed; values stay
 * text. Another `md` stays Markdown, and a list of them gives a line each.
 */
export function md(template: TemplateStringsArray, ...values: unknown[]): RichValue {
  if (!Array.isArray(template?.raw)) {
    throw new InputError(`md is a template tag: write md\`some text\` without brackets, got ${quote(template)}`);
  }
  const parts = dedent(template.raw.map((part) => part.replace(/\\(`|\$(?=\{))/g, '$1')));
  const pieces = values.map(toProse);
  const weave = (form: 'markdown' | 'plain'): string =>
    String.raw({ raw: parts }, ...pieces.map((piece) => piece[form])).trim();
  return new Prose(weave('markdown'), weave('plain'));
}

/** A small table in prose, with a column for each field of the rows. Values are treated as in `md`. */
export function mdTable(rows: readonly Record<string, unknown>[]): RichValue {
  if (!Array.isArray(rows) || rows.some((row) => typeof row !== 'object' || row === null)) {
    throw new InputError(`mdTable takes a list of objects, one for each row, got ${quote(rows)}`);
  }
  if (rows.length === 0) return toProse('None.');
  const names = [...new Set(rows.flatMap(Object.keys))];
  const body = rows.map((row) => names.map((name) => toProse(row[name] ?? '')));
  const rule = names.map((_, i) => (body.every((row) => /^([-+−]?[\d.,]+( %)?)?$/.test(row[i].plain)) ? '--:' : '---'));
  const draw = (form: 'markdown' | 'plain'): string => {
    const [head, ...rest] = [names.map(toProse), ...body].map((row) =>
      row.map((cell) => cell[form].replace(/\s*\n/g, ' ')),
    );
    return [head, rule, ...rest].map((row) => `| ${row.join(' | ')} |`).join('\n');
  };
  return new Prose(draw('markdown'), draw('plain'));
}

function toProse(value: unknown): Prose {
  if (value instanceof Prose) return value;
  if (!Array.isArray(value)) return new Prose(escapeMarkdown(String(value)), String(value));
  const items = value.map(toProse);
  const joint = value.every((item) => item instanceof Prose) ? '\n' : ', ';
  return new Prose(items.map((item) => item.markdown).join(joint), items.map((item) => item.plain).join(joint));
}

/** Markdown would read a template that is indented with its code as a code block. */
function dedent(parts: string[]): string[] {
  const indents = parts.join('x').match(/(?<=\n)[ \t]*(?=\S)/g) ?? [''];
  const shared = new RegExp(`\\n[ \\t]{0,${Math.min(...indents.map(({ length }) => length))}}`, 'g');
  return parts.map((part) => part.replace(shared, '\n'));
}

/** Escapes only what could act as markup, so that 0.25 or MOPSO_RS is also right inside a formula or code span. */
function escapeMarkdown(text: string): string {
  return (
    text
      .replace(/\s+/g, ' ')
      .replace(/[\\`*[\]<>&|~#]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&')
      .replace(/^( ?)([-+=])(?![\d.])/, '$1\\$2')
      .replace(/^( ?\d+)([.)])(?= |$)/, '$1\\$2')
      // Jupyter looks for formulas again after Markdown, but not across elements.
      .replaceAll('$', () => '<span>\\$</span>')
  );
}
