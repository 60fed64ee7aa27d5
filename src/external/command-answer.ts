// Reads a program's answer: the JSON that ends its standard output. Errors are worded to follow the program's name.
import { quote } from '../core/errors';
import type { Evaluation } from '../core/problem';

type Named = readonly { readonly name: string }[];

const SHOWN_CHARACTERS = 100;
const STRING_OR_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|Infinity|-?NaN/g;

/** NaN is left in the values, as a run counts it as a failure itself. */
export function readAnswer(output: Buffer, problem: { objectives: Named; constraints: Named }): Evaluation {
  const answer = lastJson(decode(output).trimEnd());
  checkConstraintNames(answer, problem.constraints);
  const read = (kind: keyof Evaluation): number[] => valuesOf(partOf(answer, kind, problem), problem[kind], kind);
  return { objectives: read('objectives'), constraints: read('constraints') };
}

/** Lenient, so that a log line in another encoding does no harm. */
function decode(output: Buffer): string {
  return new TextDecoder(output[0] === 0xff && output[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(output);
}

function lastJson(text: string): object {
  if (text === '') throw new Error('printed no answer on standard output');
  try {
    // Python writes NaN and Infinity, which JSON lacks.
    const standard = (token: string): string => (token[0] === '"' ? token : token === 'Infinity' ? '1e999' : 'null');
    return JSON.parse(text.slice(startOfLastValue(text)).replace(STRING_OR_TOKEN, standard));
  } catch {
    const lastLine = text.slice(text.lastIndexOf('\n') + 1).slice(-SHOWN_CHARACTERS);
    throw new Error(`must end its output with JSON that starts on a new line, but ended it with ${quote(lastLine)}`);
  }
}

/** Where the bracket that ends `text` was opened, if that starts a line. Otherwise the end of the text. */
function startOfLastValue(text: string): number {
  let depth = 0;
  let isInString = false;
  for (let i = text.length - 1; i >= 0; i--) {
    if (text[i] === '"' && !isEscaped(text, i)) isInString = !isInString;
    else if (!isInString && '}]'.includes(text[i])) depth++;
    else if (!isInString && '{['.includes(text[i])) depth--;
    if (depth > 0) continue;
    const lineStart = Math.max(text.lastIndexOf('\n', i), text.lastIndexOf('\r', i)) + 1;
    return '{['.includes(text[i]) && text.slice(lineStart, i).trim() === '' ? i : text.length;
  }
  return text.length;
}

function isEscaped(text: string, index: number): boolean {
  let backslashes = 0;
  while (text[index - backslashes - 1] === '\\') backslashes++;
  return backslashes % 2 === 1;
}

/** An answer is a list of objectives, `{ objectives, constraints }`, or one object that holds every value by name. */
function partOf(answer: object, kind: keyof Evaluation, problem: Record<keyof Evaluation, Named>): unknown {
  if (Array.isArray(answer)) return kind === 'objectives' ? answer : [];
  const isFlat = problem.objectives.some(({ name }) => Object.hasOwn(answer, name));
  const part = (answer as Record<string, unknown>)[kind];
  if (typeof part === 'object' && part !== null) return part;
  if (isFlat) return answer;
  if (kind === 'constraints') return part ?? [];
  throw new Error(`must answer with { "objectives": […] }, got ${quote(answer)}`);
}

/** Other extra values are ignored, but to ignore a constraint would pass off infeasible points as feasible. */
function checkConstraintNames({ constraints }: { constraints?: unknown }, listed: Named): void {
  if (typeof constraints !== 'object' || constraints === null || Array.isArray(constraints)) return;
  const known = new Set(listed.map(({ name }) => name));
  const extra = Object.keys(constraints).find((name) => !known.has(name));
  if (extra !== undefined) throw new Error(`gave the constraint ${quote(extra)}, which the problem does not list`);
}

function valuesOf(part: unknown, wanted: Named, kind: string): number[] {
  const names = wanted.map(({ name }) => name);
  if (typeof part !== 'object') throw new Error(`must give ${kind} as a list or by name, got ${quote(part)}`);
  if (Array.isArray(part) && part.length !== names.length) {
    const count = `${names.length} value${names.length === 1 ? '' : 's'}`;
    throw new Error(`must give ${count} for the ${kind} ${quote(names)}, got ${part.length}`);
  }
  return names.map((name, i) => {
    const key = Array.isArray(part) ? i : name;
    if (!Object.hasOwn(part as object, key)) {
      throw new Error(`gave no value for ${quote(name)}, only for ${quote(Object.keys(part as object))}`);
    }
    // Many JSON writers put null for NaN.
    const value = (part as Record<string, unknown>)[key] ?? NaN;
    if (typeof value !== 'number') throw new Error(`must give a number for ${quote(name)}, got ${quote(value)}`);
    return value;
  });
}
