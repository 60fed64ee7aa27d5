// Writes what was typed as a TypeScript literal. Nothing typed is copied into code, so a value is always data.
import type { Kind } from './kind';
import { asValues, asWord, type TypedValue } from './typed-value';

const ANYTHING: Kind = { is: 'anything' };
const NUMBER = /^[+-]?(?:(?:\d+(?:_\d+)*(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|Infinity)$/i;
// Python and PowerShell write True, and PowerShell also $true.
const BOOLEAN = /^\$?(true|false)$/i;

/** The literal that `text` spells, or nothing if it is not of this kind. */
export function literalOf(text: string, kind: Kind): string | undefined {
  const whole = asWord(text);
  const inside = 'word' in whole ? whole.word : text;
  const values = inside.trim() === '' ? undefined : asValues(inside);
  const isBracketed = values?.length === 1 && !('word' in values[0]);
  // A list may come without its outer brackets.
  const structure = values && (isBracketed ? values[0] : { items: values });
  const readings = isBracketed ? [structure, whole] : [whole, structure];
  const unquoted = inside === text ? [] : [asWord(inside)];
  return firstOf([...readings, ...unquoted], (value) => value && literal(value, kind));
}

function literal(value: TypedValue, kind: Kind): string | undefined {
  if (kind.is === 'either') return firstOf(kind.kinds, (each) => literal(value, each));
  if ('word' in value) return scalar(value.word, value.isQuoted, kind);
  if ('items' in value) {
    if (kind.is === 'tuple' && kind.items.length !== value.items.length) return undefined;
    if (kind.is !== 'list' && kind.is !== 'tuple' && kind.is !== 'anything') return undefined;
    const kindAt = (at: number): Kind => (kind.is === 'list' ? kind.item : kind.is === 'tuple' ? kind.items[at] : kind);
    const items = value.items.map((item, at) => literal(item, kindAt(at)));
    return items.includes(undefined) ? undefined : `[${items.join(', ')}]`;
  }
  if (kind.is !== 'object' && kind.is !== 'anything') return undefined;
  const fields = value.fields.map(([key, field]) => {
    const code = literal(field, (kind.is === 'object' && kind.fields.get(key)) || ANYTHING);
    return code && `${/^[a-z]\w*$/i.test(key) ? key : `[${textLiteral(key)}]`}: ${code}`;
  });
  if (fields.includes(undefined)) return undefined;
  return fields.length > 0 ? `{ ${fields.join(', ')} }` : '{}';
}

function scalar(word: string, isQuoted: boolean, kind: Kind): string | undefined {
  if (kind.is === 'text') return textLiteral(word);
  if (kind.is === 'exactly' && typeof kind.value === 'string')
    return word === kind.value ? textLiteral(word) : undefined;
  if (isQuoted) return kind.is === 'anything' ? textLiteral(word) : undefined;
  const amount = NUMBER.test(word) ? Number(word.replaceAll('_', '')) : NaN;
  const number = Number.isNaN(amount) ? undefined : String(amount);
  const boolean = BOOLEAN.exec(word)?.[1].toLowerCase();
  if (kind.is === 'number') return number;
  if (kind.is === 'boolean') return boolean;
  if (kind.is === 'bigint') return /^-?\d+n?$/.test(word) ? `${BigInt(word.replace('n', ''))}n` : undefined;
  if (kind.is === 'exactly') return (number ?? word) === String(kind.value) ? String(kind.value) : undefined;
  return kind.is === 'anything' ? (number ?? boolean ?? (word === 'null' ? 'null' : textLiteral(word))) : undefined;
}

function textLiteral(text: string): string {
  const json = JSON.stringify(text).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`);
  return /['"]/.test(text) ? json : `'${json.slice(1, -1)}'`;
}

function firstOf<T>(choices: readonly T[], attempt: (choice: T) => string | undefined): string | undefined {
  return choices.map(attempt).find((code) => code !== undefined);
}
