// Any text, spelt so that pdfLaTeX prints it as typed, with no package and in the default font encoding.
import { oneLine } from './layout';

const GREEK = 'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi';
const MORE_GREEK = 'pi rho varsigma sigma tau upsilon varphi chi psi omega';
const CAPITALS = 'Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega';
const SIGNS = 'times cdot pm leq geq neq approx infty rightarrow mu';

function spelt(characters: string, spell: (index: number) => string): [string, string][] {
  return [...characters].map((character, index) => [character, spell(index)]);
}

const SYMBOL_NAMES = [GREEK, MORE_GREEK, CAPITALS, SIGNS].join(' ').split(' ');

const SPELLINGS = new Map([
  ...spelt('αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ×·±≤≥≠≈∞→µ', (i) => `$\\${SYMBOL_NAMES[i]}$`),
  ...spelt('₀₁₂₃₄₅₆₇₈₉', (digit) => `$_${digit}$`),
  ...spelt('⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻', (i) => `$^${'0123456789+-'[i]}$`),
  ...[...'#$%&_{}'].map((character): [string, string] => [character, `\\${character}`]),
  // After a row's `\\`, a bare one would be read as its argument.
  ...[...'[*'].map((character): [string, string] => [character, `{${character}}`]),
  ...Object.entries({
    '\\': '\\textbackslash{}',
    '~': '\\textasciitilde{}',
    '^': '\\textasciicircum{}',
    '<': '\\textless{}',
    '>': '\\textgreater{}',
    '|': '\\textbar{}',
    '"': '\\texttt{\\char34}',
    '`': '\\texttt{\\char18}',
    '−': '$-$',
  }),
]);

// Printable ASCII, and what LaTeX knows in every encoding: some letters and punctuation, and letters with one accent.
const KNOWN = /^[ -~ßæÆœŒøØłŁ–—‘’“”…]$/;
const ACCENTS = new Map(
  [...'\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327'].map((accent, i) => [
    accent,
    '`\'^~=u."rHvc'[i],
  ]),
);

export function escapeLatex(text: string): string {
  const escaped = [...oneLine(text).normalize('NFC')].map(spell).join('');
  // Doubled, these would join into a dash or a quotation mark.
  return escaped.replace(/([-'])(?=\1)/g, '$1\\/');
}

function spell(character: string): string {
  if (SPELLINGS.has(character)) return SPELLINGS.get(character)!;
  if (KNOWN.test(character)) return character;
  const [letter, accent, ...more] = character.normalize('NFD');
  if (/[a-z]/i.test(letter) && ACCENTS.has(accent) && more.length === 0) return `\\${ACCENTS.get(accent)}{${letter}}`;
  // XeLaTeX and LuaLaTeX can set any character. pdfLaTeX would stop, so it prints the code point.
  const code = character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  return `{\\ifdefined\\Umathcode ${character}\\else[U+${code}]\\fi}`;
}
