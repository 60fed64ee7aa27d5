import { accessSync, constants } from 'node:fs';
import { dirname } from 'node:path';
import { InputError, quote } from '../core/errors';
import { isSameFile, prepareFile, writeFile, writing } from '../files/write';
import { notebookSaver } from './file/destination';
import { overridesOf } from './file/notebook';
import { executeNotebook } from './headless/execute';
import { openNotebook } from './open';
import { notebookPage } from './page/notebook';

export interface ExportOptions {
  /** Without it, the page shows the outputs saved in the notebook. */
  readonly execute?: boolean;
  /** Other values for the top cell, each as `name=value`. */
  readonly set?: readonly string[];
}

/**
 * Executes a notebook and writes it to `out` as a page or a notebook, or as a page to standard output.
 * After a failure the outputs so far are written too, but never over the notebook itself.
 */
export async function exportNotebook(path: string, out?: string, options: ExportOptions = {}): Promise<void> {
  const { execute = true, set = [] } = options;
  const toNotebook = out !== undefined && /\.ipynb$/i.test(out);
  const isInPlace = out !== undefined && isSameFile(path, out);
  if (toNotebook && !execute) throw new InputError(`with --no-execute, --out must end in .html, got ${quote(out)}`);
  if (set.length > 0 && !execute) {
    throw new InputError('--set cannot change outputs that are already saved: leave out --no-execute');
  }
  if (set.length > 0 && isInPlace) {
    throw new InputError(`--set would overwrite your own values in ${path}: give --out another file name`);
  }
  // Before the notebook is read, so that no edit falls between the two.
  const save = toNotebook ? notebookSaver(out) : undefined;
  const notebook = await openNotebook(path, { saved: !execute, set });
  if (out !== undefined) prepareDestination(out);
  if (!execute && notebook.cells.every(({ outputs }) => !outputs?.length)) {
    console.error(`${path} has no saved outputs: leave out --no-execute to compute them`);
  }
  // A shell may have changed what was typed.
  if (set.length > 0) for (const { name, value } of overridesOf(notebook)) console.error(`Set ${name} = ${value}`);

  const failure = execute ? await executeNotebook(notebook) : undefined;
  if (failure && isInPlace) throw new InputError(failure);
  const page = (): string => notebookPage(notebook, { saved: !execute });
  if (out === undefined) await new Promise((flushed) => process.stdout.write(page(), flushed));
  else if (!save) writeFile(out, page());
  const conflict = save?.(notebook);
  if (failure || conflict) throw new InputError([failure, conflict].filter(Boolean).join('\n'));
}

function prepareDestination(out: string): void {
  if (!/\.(html?|ipynb)$/i.test(out)) throw new InputError(`--out must end in .html or .ipynb, got ${quote(out)}`);
  prepareFile(out);
  // The file is replaced by a draft made beside it.
  writing(out, () => accessSync(dirname(out), constants.W_OK));
}
