import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { exportNotebook } from '../../src/notebook/export';
import { notebookSaver } from '../../src/notebook/file/destination';
import { readNotebook } from '../../src/notebook/file/read';
import { notebookJson } from '../../src/notebook/file/write';
import { code, markdown, temporaryProject } from './notebooks';

const project = temporaryProject();

test.each([
  ['{"cells": [', /is not a Jupyter notebook: it is not JSON/],
  ['[]', /must be an object/],
  ['{"nbformat": 3, "worksheets": []}', /nbformat must be 4, got 3/],
  ['{"nbformat": 4}', /cells must be a list, but is missing/],
  ['{"nbformat": 4, "cells": [{"cell_type": "code", "source": 5}]}', /cells\[0\]\.source must be text/],
  ['{"nbformat": 4, "cells": [], "metadata": {"kernelspec": {"language": "python"}}}', /written in "python"/],
])('%s is refused', async (text, message) => {
  await expect(readNotebook(project.write('bad.ipynb', text))).rejects.toThrow(message);
});

test('a missing notebook and a bad destination are refused', async () => {
  const path = project.notebook('any.ipynb', [code('1')]);
  await expect(exportNotebook(join(project.folder, 'none.ipynb'))).rejects.toThrow(/no such file/);
  await expect(exportNotebook(path, join(project.folder, 'page.pdf'))).rejects.toThrow(/must end in \.html or \.ipynb/);
  await expect(exportNotebook(path, join(path, 'page.html'))).rejects.toThrow(/cannot write/);
});

test('a byte-order mark is accepted', async () => {
  const path = project.write('mark.ipynb', `\uFEFF${JSON.stringify({ nbformat: 4, cells: [code(['a\n', 'b'])] })}`);
  expect((await readNotebook(path)).cells[0].source).toBe('a\nb');
});

test('saving keeps ids and tags, makes ids unique and stable, and drops timestamps', async () => {
  const tagged = { ...code('1', { tags: ['headline'], execution: { 'iopub.status.busy': '2020' } }), id: 'mine' };
  const path = project.notebook('ids.ipynb', [tagged, tagged, code('1'), code('1'), markdown('a\n\nb\n')]);
  const text = notebookJson(await readNotebook(path));
  const { cells } = JSON.parse(text);
  expect(cells[0].id).toBe('mine');
  expect(cells[0].metadata).toEqual({ tags: ['headline'] });
  expect(cells[4]).toEqual({ ...markdown(['a\n', '\n', 'b\n']), id: expect.any(String), metadata: {} });
  expect(new Set(cells.map(({ id }) => id)).size).toBe(5);
  expect(notebookJson(await readNotebook(path))).toBe(text);
  expect(notebookJson(await readNotebook(project.write('again.ipynb', text)))).toBe(text);
});

test("a figure's numbers are saved on one line, unchanged", () => {
  const data = { 'application/vnd.plotly.v1+json': { x: [1, -2.5e-9, null], name: '[\n 1, 2 ]' } };
  const cells = [{ ...code('1'), outputs: [{ data, metadata: {}, output_type: 'display_data' }] }];
  const text = notebookJson({ path: 'a.ipynb', metadata: {}, cells });
  expect(text).toContain('[1,-2.5e-9,null]');
  expect(JSON.parse(text).cells[0].outputs[0].data).toEqual(data);
});

test('only a skipped cell keeps its saved outputs, and a result is saved as it was read', async () => {
  const data = { 'application/json': ['a', 'b'], 'text/plain': ['1\n', '2'] };
  const ran = {
    execution_count: 7,
    outputs: [{ data, execution_count: 7, metadata: {}, output_type: 'execute_result' }],
  };
  const path = project.notebook('skip.ipynb', [
    { ...code('1', { tags: ['skip-execution'] }), ...ran },
    { ...code('2'), ...ran },
  ]);
  const { cells } = JSON.parse(notebookJson(await readNotebook(path)));
  expect(cells).toMatchObject([ran, { execution_count: null, outputs: [] }]);
});

test('a file that was changed or made since is kept, and so is an earlier spare copy', async () => {
  const notebook = await readNotebook(project.notebook('busy.ipynb', [code('1')]));
  const [untouched, edited, made] = ['busy', 'busy', 'new'].map((name) =>
    notebookSaver(join(project.folder, `${name}.ipynb`)),
  );
  expect(untouched(notebook)).toBeUndefined();
  const files = ['busy.ipynb', 'busy.executed.ipynb', 'new.ipynb'].map((name) => project.write(name, 'mine'));
  const spares = [edited, made].map((save) => / is in (.*)/.exec(save(notebook))[1]);
  expect(spares).toEqual(['busy.executed-2.ipynb', 'new.executed.ipynb'].map((name) => join(project.folder, name)));
  expect(files.map((path) => readFileSync(path, 'utf8'))).toEqual(['mine', 'mine', 'mine']);
  expect(readFileSync(spares[0], 'utf8')).toBe(notebookJson(notebook));
});
