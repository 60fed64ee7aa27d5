import { accessSync, constants, existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError, messageOf, quote } from '../core/errors';
import { readNotebook } from './file/read';
import { notebookJson, replaceFile } from './file/write';
import { executeNotebook } from './headless/execute';
import { notebookPage } from './page/notebook';

/**
 * Executes a notebook and writes it to `out` as a page or a notebook, or as a page to standard output.
 * After a failure the outputs so far are written too, but never over the notebook itself.
 */
export async function exportNotebook(path: string, out?: string): Promise<void> {
  const notebook = await readNotebook(path);
  if (out !== undefined) prepareDestination(out);
  const failure = await executeNotebook(notebook);
  if (out === undefined) {
    await new Promise((flushed) => process.stdout.write(notebookPage(notebook), flushed));
  } else if (!failure || !isSameFile(path, out)) {
    await replaceFile(out, /\.ipynb$/i.test(out) ? notebookJson(notebook) : notebookPage(notebook));
  }
  if (failure) throw new InputError(failure);
}

function prepareDestination(out: string): void {
  if (!/\.(html?|ipynb)$/i.test(out)) throw new InputError(`--out must end in .html or .ipynb, got ${quote(out)}`);
  try {
    if (statSync(out, { throwIfNoEntry: false })?.isDirectory()) throw new Error('it is a folder');
    mkdirSync(dirname(out), { recursive: true });
    accessSync(dirname(out), constants.W_OK);
  } catch (error) {
    throw new InputError(`cannot write ${out}: ${messageOf(error)}`);
  }
}

function isSameFile(path: string, other: string): boolean {
  return existsSync(other) && realpathSync(path) === realpathSync(other);
}
