import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { z } from 'zod';
import { check } from '../core/check';
import { InputError, quote } from '../core/errors';
import { markedForExcel } from '../files/csv';
import { writeFile, writing } from '../files/write';
import { isResult, isStudy } from '../results/inputs';
import type { Result } from '../run/types';
import type { Study } from '../study/types';
import { type Export, exportRuns, exportStudy, type NamedText } from './export-formats';
import { ENDINGS, EXPORT_FORMATS, type ExportFormat } from './file-types';
import { refuseStudyFile, replacementNotes } from './output-guard';

export interface ExportOptions {
  /** Default: by the path's ending, where `.txt`, `.dat` and `.pf` mean `'sets'`. */
  format?: ExportFormat;
}

const exportOptions = z.strictObject({ format: z.enum(EXPORT_FORMATS).optional() });

/** Writes a study, a result or a list of results for another tool, with every digit. Its notes also go to standard error. */
export async function exportResults(
  source: Study | Result | readonly Result[],
  path: string,
  options: ExportOptions = {},
): Promise<{ files: string[]; notes: string[] }> {
  check(z.string().min(1), path, 'path');
  const format = check(exportOptions, options, 'options').format ?? ENDINGS.get(extname(path).toLowerCase());
  if (!format) {
    throw new InputError(
      `${quote(path)} names no format: end it in one of ${[...ENDINGS.keys()].join(', ')}, ` +
        `or give --format (in code, the option format) as one of ${EXPORT_FORMATS.join(', ')}`,
    );
  }
  const { content, notes } = await layOut(source, format);
  refuseStudyFile(path);
  notes.push(...replacementNotes(path));
  if (Array.isArray(content)) writeFolder(path, content);
  else writeFile(path, markedForExcel(path, content));
  for (const note of notes) console.error(note);
  return { files: Array.isArray(content) ? content.map(([name]) => join(path, name)) : [path], notes };
}

function layOut(source: unknown, format: ExportFormat): Promise<Export> {
  if (isStudy(source)) return exportStudy(source, format);
  const results: unknown[] = Array.isArray(source) ? source : [source];
  if (results.length > 0 && results.every(isResult)) return exportRuns(results, format);
  throw new InputError(`exportResults takes an awaited study or result, or a list of results, got ${quote(source)}`);
}

/** Some of the runs must not pass for all, so a failure leaves the folder empty. */
function writeFolder(dir: string, files: readonly NamedText[]): void {
  const names = files.map(([name]) => name);
  refuseMixing(dir, names);
  try {
    for (const [name, text] of files) writeFile(join(dir, name), markedForExcel(name, text), { flush: false });
  } catch (error) {
    const made = new Set(names.map((name) => join(dir, name.split('/')[0])));
    for (const path of [...made].filter(existsSync)) rmSync(path, { recursive: true });
    throw error;
  }
}

/** Files left by an earlier export would pass for runs of this one. */
function refuseMixing(dir: string, names: readonly string[]): void {
  if (existsSync(dir) && (!statSync(dir).isDirectory() || writing(dir, () => readdirSync(dir)).length > 0)) {
    throw new InputError(`this format writes a folder, and ${dir} is not an empty one: remove it, or choose another`);
  }
  const seen = new Set<string>();
  const twin = names.find((name) => seen.size === seen.add(name.toLowerCase()).size);
  if (twin) throw new InputError(`two labels differ only in case, so some systems would give both ${twin}: rename one`);
}
