import { distance } from 'fastest-levenshtein';

/** A fault in what the caller gave us. The command line prints its message alone, with no stack. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

const LONGEST_QUOTE = 120;

/** A value as an error message quotes it: short, and with NaN and Infinity kept. */
export function quote(value: unknown): string {
  const text = spell(value, 0);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

function spell(value: unknown, depth: number): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, LONGEST_QUOTE));
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (typeof (value as Promise<unknown>).then === 'function') return 'a promise';
  if (depth > 2) return '…';
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const items = Array.prototype.slice.call(value, 0, LONGEST_QUOTE / 3);
    return `[${items.map((item) => spell(item, depth + 1)).join(', ')}]`;
  }
  const entries = Object.entries(value).slice(0, 10);
  return `{${entries.map(([key, item]) => ` ${key}: ${spell(item, depth + 1)}`).join(',')} }`;
}

export function messageOf(error: unknown): string {
  // Errors thrown in a notebook cell come from another realm, so `instanceof Error` misses them.
  const message = (error as { message?: unknown } | null)?.message;
  return typeof message === 'string' ? message : typeof error === 'string' ? error : quote(error);
}

/** The spelling under which names are compared: case and punctuation are forgiven. */
export function plainName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** `unknown algorithm "MOPSO_SR": did you mean "MOPSO_RS"? Known: …` */
export function unknownName(kind: string, given: unknown, known: readonly string[]): InputError {
  const plain = typeof given === 'string' ? plainName(given.slice(0, LONGEST_QUOTE)) : '';
  const [closest] = known
    .map((name) => ({
      name,
      edits: Math.min(...[plain, withNumeral(plain)].map((form) => editsBetween(form, plainName(name)))),
    }))
    .sort((a, b) => a.edits - b.edits);
  const isClose =
    closest !== undefined && closest.edits <= Math.max(2, plain.length / 3) && closest.edits < plain.length;
  const hint = isClose ? `: did you mean "${closest.name}"?` : '.';
  const choices = known.length > 0 ? `Known: ${known.join(', ')}` : 'There are none to set';
  return new InputError(`unknown ${kind} ${quote(given)}${hint} ${choices}`);
}

/** Other libraries write NSGA-III as NSGA3, which is fewer edits from NSGA-II. */
function withNumeral(name: string): string {
  return name.replace(/[23]$/, (digit) => 'i'.repeat(Number(digit)));
}

function editsBetween(given: string, name: string): number {
  const isShortened = given.length >= 3 && name.startsWith(given);
  const isShuffled = [...given].sort().join() === [...name].sort().join();
  return Math.min(distance(given, name), isShuffled ? 0.5 : Infinity, isShortened ? 2 : Infinity);
}

/** The entry of `known` that `given` names, or an error that suggests the right spelling. */
export function findByName<T extends { readonly name: string }>(kind: string, given: unknown, known: readonly T[]): T {
  const found = typeof given === 'string' && known.find(({ name }) => plainName(name) === plainName(given));
  if (!found)
    throw unknownName(
      kind,
      given,
      known.map(({ name }) => name),
    );
  return found;
}

/** The error, with the place of its fault put first. */
export function inField(field: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${field}: ${error.message}`, { cause: error.cause }) : error;
}

export function within<T>(field: string, resolve: () => T): T {
  try {
    return resolve();
  } catch (error) {
    throw inField(field, error);
  }
}

/** The label that `given` names: itself, or else the one that differs from it in case and punctuation alone. */
export function findLabel(kind: string, given: string, labels: readonly string[]): string {
  if (labels.includes(given)) return given;
  const alike = labels.filter((label) => plainName(label) === plainName(given));
  if (alike.length !== 1) throw unknownName(kind, given, labels);
  return alike[0];
}

/** An option as a message names it, for the command line and for code alike. */
export function option(name: string, value: string | number | boolean | readonly (string | number)[]): string {
  const word = String(value);
  const argument = /^[\w.,-]+$/.test(word) ? word : JSON.stringify(word);
  const flag = typeof value === 'boolean' ? `--${value ? '' : 'no-'}${name}` : `--${name} ${argument}`;
  return `${flag} (in code, ${name}: ${JSON.stringify(value)})`;
}
