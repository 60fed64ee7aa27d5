import { copyFile, mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../core/errors';
import { writeFile } from '../files/write';
import { readNotebook } from './file/read';
import { notebookJson } from './file/write';
import { executeNotebook } from './headless/execute';
import { duration } from './kernel/progress';
import { contentsPage, pageName } from './page/contents';
import { libraryPath, SHARED_LIBRARY } from './page/library';
import { notebookPage } from './page/notebook';

/** Executes ROOT/notebooks/*.ipynb into ROOT/workbook/. With `save`, each notebook also keeps its new outputs. */
export async function buildWorkbook(root: string, { save = false } = {}): Promise<void> {
  const [source, target] = [join(root, 'notebooks'), join(root, 'workbook')];
  const names = (await readdir(source).catch(() => [])).filter((name) => /^[^.].*\.ipynb$/.test(name)).sort();
  if (names.length === 0) throw new InputError(`there is no .ipynb file in ${source}`);
  const notebooks = await Promise.all(names.map((name) => readNotebook(join(source, name))));
  const index = join(target, 'index.html');
  // An earlier contents page must not pass for the result of a run that fails.
  await rm(index, { force: true });
  await mkdir(target, { recursive: true });
  await copyFile(libraryPath(), join(target, SHARED_LIBRARY));

  // One at a time: a notebook's studies already use every core.
  for (const [position, notebook] of notebooks.entries()) {
    const started = performance.now();
    console.error(`[${position + 1}/${names.length}] ${names[position]}`);
    const failure = await executeNotebook(notebook);
    writeFile(join(target, pageName(notebook)), notebookPage(notebook, { inWorkbook: true }));
    if (failure) throw new InputError(failure);
    if (save) writeFile(notebook.path, notebookJson(notebook));
    console.error(`  done in ${duration(performance.now() - started)}`);
  }
  writeFile(index, contentsPage(notebooks));
  console.log(`The workbook is ready: ${pathToFileURL(index)}`);
}
