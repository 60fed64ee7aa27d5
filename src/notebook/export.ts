import { accessSync, constants } from 'node:fs';
import { dirname } from 'node:path';
import { InputError, quote } from '../core/errors';
import { isSameFile, prepareFile, writeFile, writing } from '../files/write';
import { readNotebook } from './file/read';
import { notebookJson } from './file/write';
import { executeNotebook } from './headless/execute';
import { notebookPage } from './page/notebook';
import { restoreOutputs } from './page/saved';

/**
 * Executes a notebook and writes it to `out` as a page or a notebook, or as a page to standard output.
 * After a failure the outputs so far are written too, but never over the notebook itself.
 * Without `execute`, the page shows the outputs saved in the notebook.
 */
export async function exportNotebook(path: string, out?: string, { execute = true } = {}): Promise<void> {
  const notebook = await readNotebook(path);
  const toNotebook = /\.ipynb$/i.test(out ?? '');
  if (toNotebook && !execute) throw new InputError(`with --no-execute, --out must end in .html, got ${quote(out)}`);
  if (out !== undefined) prepareDestination(out);
  if (!execute) {
    restoreOutputs(notebook);
    const isBare = notebook.cells.every(({ outputs }) => !outputs?.length);
    if (isBare) console.error(`${path} has no saved outputs: leave out --no-execute to compute them`);
  }
  const failure = execute ? await executeNotebook(notebook) : undefined;
  const page = (): string => notebookPage(notebook, { saved: !execute });
  if (out === undefined) {
    await new Promise((flushed) => process.stdout.write(page(), flushed));
  } else if (!failure || !isSameFile(path, out)) {
    writeFile(out, toNotebook ? notebookJson(notebook) : page());
  }
  if (failure) throw new InputError(failure);
}

function prepareDestination(out: string): void {
  if (!/\.(html?|ipynb)$/i.test(out)) throw new InputError(`--out must end in .html or .ipynb, got ${quote(out)}`);
  prepareFile(out);
  // The file is replaced by a draft made beside it.
  writing(out, () => accessSync(dirname(out), constants.W_OK));
}
