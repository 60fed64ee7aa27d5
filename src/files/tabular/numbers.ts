// Numbers as programs and spreadsheets spell them.
import { option, quote } from '../../core/errors';
import type { Cell } from './reading';

export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?(?:\d+(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i;
const INFINITE = /^[+-]?(?:inf|infinity|∞)$/i;
/** 1,500 and 1.500 are each one and a half in some countries, and fifteen hundred in others. */
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(?:[,'’\u00A0\u202F]\d{3}){1,9}(?:\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:[.'’\u00A0\u202F]\d{3}){1,9}(?:,\d*)?$/,
};

/** A typeset minus, Fortran's exponent, and the apostrophe that keeps a spreadsheet from running a cell. */
function respelt(text: string): string {
  return text
    .replace(/^'(?=[+-])/, '')
    .replaceAll('−', '-')
    .replace(/(?<=\d)d(?=[+-]\d+$)/i, 'e');
}

/** The value of `text`, or NaN. `onGrouped` is told when it took a mark for a separator of thousands. */
export function parseDecimal(text: string, mark: DecimalMark, onGrouped?: () => void): number {
  if (mark === '.' ? PLAIN.test(text) : WITH_COMMA.test(text)) {
    return Number(mark === '.' ? text : text.replace(',', '.'));
  }
  const plain = respelt(text);
  if (plain !== text) return plain.startsWith("'") ? NaN : parseDecimal(plain, mark, onGrouped);
  if (INFINITE.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  if (!GROUPED[mark].test(text)) return NaN;
  onGrouped?.();
  return Number(text.replace(mark === '.' ? /[^\d.-]/g : /[^\d,-]/g, '').replace(',', '.'));
}

/** Whether it is a number by either decimal mark. */
export function isNumeric(cell: Cell): boolean {
  return typeof cell === 'number' || !Number.isNaN(parseDecimal(cell, '.')) || !Number.isNaN(parseDecimal(cell, ','));
}

export function isWhole(cell: Cell | undefined): boolean {
  return /^[+-]?\d+$/.test(String(cell));
}

/** Whether it is empty, or one of the ways in which programs write that there is no value. */
export function isMissing(cell: Cell | undefined): boolean {
  return cell === undefined || /^(?:|[+-]?nan|na|n\/a|null|none|#n\/a)$/i.test(String(cell));
}

/** The decimal mark that this cell proves, if it proves one. */
export function markOf(cell: Cell): DecimalMark | undefined {
  if (typeof cell === 'number' || !/[.,]/.test(cell) || EITHER.test(respelt(cell))) return undefined;
  return (['.', ','] as const).find((mark) => !Number.isNaN(parseDecimal(cell, mark)));
}

/** Why `text` cannot be read in a file where no cell proves the decimal mark. Only semicolons cast doubt on a point. */
export function doubtAbout(text: string, delimiter?: string): string | undefined {
  if (!EITHER.test(respelt(text)) || (text.includes('.') && delimiter !== ';')) return undefined;
  const [point, comma] = [parseDecimal(text, '.'), parseDecimal(text, ',')];
  return `${quote(text)} is ${point} with ${option('decimal', '.')} and ${comma} with ${option('decimal', ',')}: give one`;
}
