import { InputError, messageOf } from '../core/errors';
import { CONFLICT, conflictMarkerIn } from './conflict';
import { lineAt, readText } from './text';

const LONGEST_SEARCH = 2_000_000;

/** What other programs do to JSON when they save it. */
const CAUSES: [sign: RegExp, cause: string][] = [
  [/""\w+"":/, 'Its quotation marks are doubled, as a spreadsheet saves them: mend it in a text editor'],
  [/[“”„]\w+[“”] ?:/, 'Its quotation marks are curly, as a word processor types them: write "'],
];

/** The value in a JSON file that a person may have typed, in any encoding that `readText` takes. */
export function readJson(path: string, megabytes: number, notes?: string[]): unknown {
  return parseJson(readText(path, megabytes, { notes }), path);
}

export function parseJson(text: string, path: string): unknown {
  if (text.trim() === '') throw new InputError(`${path} is empty: it must hold JSON`);
  try {
    return JSON.parse(text);
  } catch (error) {
    const marker = conflictMarkerIn(text);
    if (marker >= 0) throw new InputError(`${path} line ${lineAt(text, marker)}: ${CONFLICT}. Keep one of them`);
    const [, fault = messageOf(error), position] = /^(.*?)(?: in JSON)? at position (\d+)/.exec(messageOf(error)) ?? [];
    const at = position ? Number(position) : strayTokenIn(text);
    const line = at === undefined ? '' : ` line ${lineAt(text, at)}`;
    const [, cause] = CAUSES.find(([sign]) => sign.test(text)) ?? [];
    throw new InputError(`${path}${line}: not valid JSON: ${fault.replace(/\s+/g, ' ')}${cause ? `. ${cause}` : ''}`);
  }
}

/** The parser gives no place for an unexpected token, so this finds the shortest start of the text that has one. */
function strayTokenIn(text: string): number | undefined {
  const hasStray = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return false;
    } catch (error) {
      return messageOf(error).startsWith('Unexpected token');
    }
  };
  let [sound, faulty] = [0, Math.min(text.length, LONGEST_SEARCH)];
  if (!hasStray(faulty)) return undefined;
  while (faulty - sound > 1) {
    const middle = (sound + faulty) >> 1;
    if (hasStray(middle)) faulty = middle;
    else sound = middle;
  }
  return sound;
}

/** JSON in which Infinity is 1e999, which JavaScript and Python read back as such. `JSON.stringify` writes null. */
export function toJson(value: unknown): string {
  if (value === Infinity || value === -Infinity) return value > 0 ? '1e999' : '-1e999';
  if (Array.isArray(value)) return `[${value.map(toJson).join(',')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  const fields = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${fields.map(([key, item]) => `${JSON.stringify(key)}:${toJson(item)}`).join(',')}}`;
}
