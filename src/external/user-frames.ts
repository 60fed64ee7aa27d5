// Finds the user's own lines in a stack trace. Cells and modules run as compiled scripts, whose lines differ.
import { SourceMap, type SourceMapPayload } from 'node:module';
import { isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../core/errors';

/** Lines and columns count from 1. The file of a notebook's cell is its prompt, as in `In[3]`. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Frame extends Place {
  /** Of the function, if it has one. */
  readonly name?: string;
}

/** Leads from a place in a compiled script to the place in its source. */
export type Trace = (place: Place) => Place | undefined;

// On `process`, which cells share with the kernel, since a notebook may import another copy of this package.
const SCRIPTS = Symbol.for('mopso-workbook.scripts');
const scripts = ((process as { [SCRIPTS]?: Map<string, Trace> })[SCRIPTS] ??= new Map());

const TEXTS = Symbol.for('mopso-workbook.script-texts');
const texts = ((process as { [TEXTS]?: Map<string, string> })[TEXTS] ??= new Map());

const SCRIPT_PLACE = /(compiled-\d+:[^\s()]*):(\d+):(\d+)/g;
const FRAME = /^\s+at (?:async )?(?:(.*?) \()?(.+):(\d+):(\d+)\)?$/;
const LIBRARY_FOLDER = join(__dirname, '..') + sep;
const MOST_CAUSES = 5;

/** The script with a comment that names it in stack traces, by which `inSourceLines` then knows it. */
export function nameScript(script: string, source: string, trace: Trace, { isKept = true } = {}): string {
  const name = `compiled-${scripts.size}:${source.replace(/[^\w.-]+/g, '_').slice(-60)}`;
  scripts.set(name, trace);
  if (isKept) texts.set(name, script);
  return `${script}\n//# sourceURL=${name}`;
}

/** Where this text starts in the latest script that has it. */
export function placeOfCode(code: string): Place | undefined {
  const [file, script] = [...texts].findLast(([, text]) => text.includes(code)) ?? [];
  const before = script?.slice(0, script.indexOf(code)).split('\n');
  return before && { file: file!, line: before.length, column: before.at(-1)!.length + 1 };
}

/** `fileOf` gives the file that a source of the map stands for, or nothing if it is not the user's. */
export function traceBy(sourceMap: string, fileOf: (source: string) => string | undefined): Trace {
  let map: SourceMap | undefined;
  return ({ line, column }) => {
    map ??= new SourceMap(JSON.parse(sourceMap) as SourceMapPayload);
    const entry = map.findEntry(line - 1, column - 1);
    if (!('originalSource' in entry) || entry.generatedLine !== line - 1) return undefined;
    const file = fileOf(entry.originalSource);
    return file === undefined ? undefined : { file, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
  };
}

export function inSourceLines(stack: string): string {
  return stack.replace(SCRIPT_PLACE, (whole, file: string, line: string, column: string) => {
    const place = scripts.get(file)?.({ file, line: Number(line), column: Number(column) });
    return place ? `${place.file}:${place.line}:${place.column}` : whole;
  });
}

/** The error, and then what caused it, and so on. */
export function withCauses(error: unknown): Error[] {
  const chain: Error[] = [];
  for (let link = error as Error; typeof link?.stack === 'string'; link = link.cause as Error) {
    if (chain.push(link) > MOST_CAUSES) break;
  }
  return chain;
}

/** Every frame of one error that has a place, innermost first. */
export function framesOf(error: Error): Frame[] {
  // A message may quote the stack of another program.
  const lines = inSourceLines(String(error.stack).replace(messageOf(error), '')).split('\n');
  return lines.flatMap((text) => {
    const [, called, file, line, column] = FRAME.exec(text) ?? [];
    if (!file) return [];
    const name = called?.replace(/^(Object|Proxy|exports|Module)\.| \[as .*/g, '');
    const path = file.startsWith('file:') ? fileURLToPath(file) : file;
    return [{ file: path, line: Number(line), column: Number(column), ...(name && !/[<?]/.test(name) && { name }) }];
  });
}

export const isCell = (file: string): boolean => /^In\[\d*\]$/.test(file);

export function isUsers({ file }: Place): boolean {
  if (isCell(file)) return true;
  return isAbsolute(file) && !file.startsWith(LIBRARY_FOLDER) && !file.split(/[\\/]/).includes('node_modules');
}

/** The user's own frames, from where the first cause was thrown outwards. */
export function userFrames(error: unknown): Frame[] {
  return withCauses(error).reverse().flatMap(framesOf).filter(isUsers);
}

/** `Cell In[3], line 2, in speed`, or `File beam.ts:12:5, in evaluate`, which editors can follow. */
export function describeFrame({ file, line, column, name }: Frame): string {
  const place = isCell(file) ? `Cell ${file}, line ${line}` : `File ${relative('.', file)}:${line}:${column}`;
  return name ? `${place}, in ${name}` : place;
}

/** The error's message, and on a second line the user's own code that threw it, if any did. */
export function withPlace(message: string, error: unknown): string {
  const [frame] = withCauses(error).slice(-1).flatMap(framesOf).filter(isUsers);
  return frame ? `${message}\n  ${describeFrame(frame)}` : message;
}
