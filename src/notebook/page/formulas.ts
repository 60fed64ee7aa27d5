import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** The classes that call for each of KaTeX's rarer fonts. A font that is not listed is always embedded. */
const NEEDED_FOR: Record<string, RegExp> = {
  AMS: /amsrm|mathbb|textbb/,
  Caligraphic: /mathcal/,
  Fraktur: /(math|text)(bold)?frak/,
  'Main-Bold': /mathbf|textbf|boldsymbol/,
  'Main-BoldItalic': /textbf/,
  'Main-Italic': /mathit|textit/,
  'Math-BoldItalic': /boldsymbol/,
  SansSerif: /(math|text)(bold|it)?sf/,
  Script: /mathscr|textscr/,
  Typewriter: /mathtt|texttt/,
};

const FONT_RULE = /@font-face\{[^}]*?(fonts\/KaTeX_([\w-]+)\.woff2)[^}]*\}/g;

/** KaTeX's style sheet, with the fonts that `html` uses inside it; nothing for a page without formulas. */
export function formulaStyle(html: string): string {
  if (!html.includes('class="katex')) return '';
  // The copy of KaTeX that typeset the formulas, since class names change between its versions.
  const sheet = require.resolve('katex/dist/katex.min.css', { paths: [require.resolve('@vscode/markdown-it-katex')] });
  return readFileSync(sheet, 'utf8').replace(FONT_RULE, (rule, file, font) => {
    const sign = NEEDED_FOR[font] ?? NEEDED_FOR[font.split('-')[0]];
    if (sign && !sign.test(html)) return '';
    const data = readFileSync(join(dirname(sheet), file), 'base64');
    return rule.replace(/src:[^;}]*/, `src:url(data:font/woff2;base64,${data}) format("woff2")`);
  });
}
