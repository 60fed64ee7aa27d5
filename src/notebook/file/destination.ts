// A run takes minutes, in which its author may well edit and save the notebook that it is going to replace.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { chunksOf } from '../../files/lines';
import { digest, writeFile, writing } from '../../files/write';
import type { Notebook } from './notebook';
import { notebookJson } from './write';

/**
 * Notes what `path` holds now, and gives the function that saves a notebook there. If the file has changed by then,
 * it is kept: the notebook goes to a new file in `spareFolder`, and the function returns a message that says so.
 */
export function notebookSaver(path: string, spareFolder = dirname(path)): (notebook: Notebook) => string | undefined {
  const before = fingerprint(path);
  return (notebook) => {
    const text = notebookJson(notebook);
    const now = fingerprint(path);
    if (now === before || now === undefined) return void writeFile(path, text);
    const spare = freeName(join(spareFolder, `${basename(path, extname(path))}.executed`));
    writeFile(spare, text);
    return `${path} was changed during the run, so it was not replaced. The executed notebook is in ${spare}`;
  };
}

function fingerprint(path: string): string | undefined {
  return existsSync(path) && statSync(path).isFile() ? writing(path, () => digest(chunksOf(path))) : undefined;
}

function freeName(stem: string): string {
  for (let copy = 1; ; copy++) {
    const path = `${stem}${copy === 1 ? '' : `-${copy}`}.ipynb`;
    if (!existsSync(path)) return path;
  }
}
