// Text whose cells are parted by a delimiter or by spaces.
import { createRequire } from 'node:module';
import { InputError, option, quote } from '../../core/errors';
import { isNumeric } from './numbers';
import { type Cell, DELIMITERS, FILE_LIMITS, type Grid, type Reading, withoutEmptyEnd } from './reading';

const load = createRequire(__filename);

/** Where two read a file equally well, the earlier wins. */
const CANDIDATES = ['\t', ';', '|', ',', ' '];
const NONE = '\0';
const SAMPLE = { lines: 200, characters: 2 * FILE_LIMITS.lineLength };

export function delimitedGrid(raw: string, reading: Reading): Grid {
  const { path } = reading;
  // Python's csv module ends lines in \r\r\n on Windows, unless it is told otherwise.
  const whole = raw.includes('\r') ? raw.replace(/\r{1,2}\n|\r/g, '\n') : raw;
  let start = startAfter(whole, reading);
  let firstLine = (reading.skip ?? 0) + 1;
  const [hint, declared] = /^"?sep=([^"\n\d\uFEFF])"?[,;\t]*\n/i.exec(whole.slice(start, start + 100)) ?? [];
  if (hint) [start, firstLine] = [start + hint.length, firstLine + 1];
  // DOS ends a file with Ctrl-Z.
  const text = whole.slice(start, whole.endsWith('\x1A') ? -1 : undefined);
  const given = DELIMITERS.get(reading.delimiter ?? '') ?? reading.delimiter ?? declared;
  const delimiter = given ?? findDelimiter(sampleOf(text), reading);
  const isTabbedText = delimiter === '\t' && given === undefined && !/\.(?:[ct]sv|tab)$/i.test(path);
  return {
    unit: 'line',
    delimiter,
    isSpaced: delimiter === ' ' || isTabbedText,
    each(visit) {
      let line = firstLine;
      split(text, delimiter, (cells, lines, fault) => {
        if (fault) throw new InputError(`${path} line ${line}: ${fault}`);
        line += lines;
        return visit({ line: line - lines, cells });
      });
    },
  };
}

/** Where the text starts after the lines to skip. It also holds the lines to their limits. */
function startAfter(text: string, { path, skip = 0 }: Reading): number {
  let start = text.length;
  for (let line = 1, at = 0; at < text.length; line++) {
    if (line === skip + 1) start = at;
    const next = text.indexOf('\n', at) + 1 || text.length;
    if (line > FILE_LIMITS.lines) throw new InputError(`${path} has more than the limit of ${FILE_LIMITS.lines} lines`);
    if (next - at > FILE_LIMITS.lineLength) {
      throw new InputError(`${path} line ${line} is longer than the limit of ${FILE_LIMITS.lineLength} characters`);
    }
    at = next;
  }
  return start;
}

type Visitor = (cells: Cell[], lines: number, fault?: string) => boolean | void;

function split(text: string, delimiter: string, visit: Visitor): void {
  if (delimiter === ' ') return splitAtSpaces(text, visit);
  const { parse } = load('papaparse') as typeof import('papaparse');
  const hasQuotes = text.includes('"');
  parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors }, parser) {
      const lines = hasQuotes ? data.join('').split('\n').length : 1;
      const fault = errors.length > 0 ? 'a quotation mark opens a cell and none ends it' : undefined;
      if (visit(withoutEmptyEnd(data.map(trimmed)), lines, fault)) parser.abort();
    },
  });
}

/** In `1, "2"` the space hides the quotation marks from the parser. */
function trimmed(cell: string): string {
  const text = cell.trim();
  return cell[0] === ' ' && /^"[^"]*"$/.test(text) ? text.slice(1, -1) : text;
}

function splitAtSpaces(text: string, visit: Visitor): void {
  for (let at = 0; at < text.length;) {
    const next = text.indexOf('\n', at) + 1 || text.length;
    const line = text.slice(at, next).trim();
    const cells = line.includes('"')
      ? Array.from(line.matchAll(/"([^"]*)"(?!\S)|\S+/g), ([word, quoted]) => quoted ?? word)
      : line.split(/[ \t]+/);
    if (visit(withoutEmptyEnd(cells), 1)) return;
    at = next;
  }
}

function sampleOf(text: string): string[] {
  const lines: string[] = [];
  let length = 0;
  for (const [line] of text.matchAll(/[^\n]+/g)) {
    if (/^\s*(?:#|% |%%|\/\/|$)/.test(line)) continue;
    length += line.length;
    if (lines.push(line) === SAMPLE.lines || length > SAMPLE.characters) break;
  }
  return lines;
}

/** Of the delimiters that part the lines, the one that leaves the most characters in cells that are numbers. */
function findDelimiter(lines: readonly string[], reading: Reading): string {
  let best = { delimiter: NONE, digits: -1 };
  for (const delimiter of CANDIDATES) {
    if (delimiter === ' ' && spacesOnlyPad(lines)) continue;
    let [parted, digits] = [0, 0];
    split(lines.join('\n'), delimiter, (cells) => {
      if (cells.length < 2) return;
      parted++;
      for (const cell of cells) if (isNumeric(cell)) digits += String(cell).length;
    });
    if (parted > 0 && digits > best.digits) best = { delimiter, digits };
  }
  if (best.delimiter === ' ' && tabsPartCells(lines)) return '\t';
  return best.delimiter === ',' && !commasPartCells(lines, reading) ? NONE : best.delimiter;
}

/** In `A, P, 1, 0.5` spaces would find as many numbers as commas do, since `1,` passes for one. */
function spacesOnlyPad(lines: readonly string[]): boolean {
  return 2 * lines.filter((line) => /[,;] +\S/.test(line.replace(/"[^"]*"/g, 'x'))).length > lines.length;
}

/** Spaces find more numbers than tabs do where a title or a label holds one, as `run 3` does. */
function tabsPartCells(lines: readonly string[]): boolean {
  const rows = lines.map((line) => line.trim().split('\t'));
  const isNumbers = (words: string[]): boolean => words.length > 1 && words.every(isNumeric);
  const tabbed = rows.filter((cells) => cells.length > 1);
  return 2 * tabbed.length >= rows.length && !rows.flat().some((cell) => isNumbers(cell.trim().split(/ +/)));
}

/** Lines such as `1,500` may each be one number. A header of two names settles it, and so does any other line. */
function commasPartCells(lines: readonly string[], { path, decimal, notes }: Reading): boolean {
  const pairs = lines.filter((line) => line.includes(',')).map((line) => line.trim());
  if (!pairs.every((line) => /^[+-]?\d+,\d+$/.test(line))) return true;
  if (decimal) return decimal === '.';
  const asOne = option('decimal', ',');
  const isOdd = pairs.every((line) => /,\d{3}/.test(line));
  const doubtful = isOdd ? pairs[0] : pairs.find((line) => /,0\d/.test(line));
  if (doubtful) {
    throw new InputError(
      `${path}: is ${quote(doubtful)} one number or two? For two give ${option('delimiter', ',')}, for one ${asOne}`,
    );
  }
  notes.push(`${path}: read ${quote(pairs[0])} as two numbers. If it is one, give ${asOne}`);
  return true;
}
