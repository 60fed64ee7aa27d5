// The kernel as Jupyter's own Python programs drive it.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { code } from '../notebook/notebooks';
import { CHECKOUT, nodeOf, NODES, run, scratchFolder } from './install';

const { writeKernelspec } = createRequire(__filename)('../../dist/notebook/lab/kernelspec.js');

const folder = scratchFolder();
const env = { JUPYTER_PATH: folder, JUPYTER_CONFIG_DIR: folder, JUPYTER_RUNTIME_DIR: folder, IPYTHONDIR: folder };
const python = (...args) => run(folder, join(folder, 'venv/bin/python'), args, env);

function describeKernel(...command) {
  const file = join(writeKernelspec(folder), 'kernel.json');
  const spec = JSON.parse(readFileSync(file, 'utf8'));
  writeFileSync(file, JSON.stringify({ ...spec, argv: [...command, ...spec.argv.slice(1)] }));
}

beforeAll(async () => {
  await run(folder, 'python3', ['-m', 'venv', 'venv']);
  await python('-m', 'pip', 'install', '--quiet', '--no-compile', 'jupyter_kernel_test', 'nbconvert', 'papermill');
});

test.each(NODES)('jupyter_kernel_test passes on Node %s, and skips nothing', async (version) => {
  describeKernel(await nodeOf(version));
  const withReport = 'import runpy, sys; sys.stderr = sys.stdout; runpy.run_path(sys.argv.pop(), run_name="__main__")';
  expect(await python('-c', withReport, join(CHECKOUT, 'test/system/kernel_protocol.py'))).toMatch(
    /Ran 22 tests.*\s+OK\n$/,
  );
});

const cells = [code('const kept = 6; throw new Error("meant")', { tags: ['raises-exception'] }), code('kept * 7')].map(
  (cell, i) => ({ ...cell, id: `cell-${i}`, outputs: [], execution_count: null }),
);
const kernelspec = { name: 'mopso', display_name: 'mopso', language: 'typescript' };
const NBCONVERT = ['-m', 'nbconvert', '--execute', '--to=notebook', '--output=out', 'in.ipynb'];

async function expectBothCellsRun(execute) {
  writeFileSync(
    join(folder, 'in.ipynb'),
    JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata: { kernelspec }, cells }),
  );
  writeFileSync(join(folder, 'out.ipynb'), '');
  await execute();
  const executed = JSON.parse(readFileSync(join(folder, 'out.ipynb'), 'utf8')).cells;
  expect(executed.filter(({ cell_type }) => cell_type === 'code')).toMatchObject([
    { execution_count: 1, outputs: [{ output_type: 'error', evalue: 'meant' }] },
    {
      execution_count: 2,
      outputs: [{ output_type: 'execute_result', execution_count: 2, data: { 'text/plain': ['42'] } }],
    },
  ]);
}

test('nbconvert goes on after a cell that is meant to fail', async () => {
  describeKernel(process.execPath);
  await expectBothCellsRun(() => python(...NBCONVERT));
});

test('papermill does too, and at the end reports the failure, as it does with IPython', async () => {
  describeKernel(process.execPath);
  const ended = () => python('-m', 'papermill', 'in.ipynb', 'out.ipynb');
  await expectBothCellsRun(() => expect(ended()).rejects.toThrow(/encountered at "In \[1\]":\nError: meant/));
});

test('a request that arrives while the sockets bind waits', async () => {
  const slowBind = `
    const { Publisher } = require(${JSON.stringify(join(CHECKOUT, 'node_modules/zeromq'))});
    const { bind } = Publisher.prototype;
    Object.defineProperty(Publisher.prototype, 'bind', {
      async value(address) {
        await new Promise((end) => setTimeout(end, 2000));
        require('fs').writeFileSync('delayed', address);
        return bind.call(this, address);
      },
    });`;
  writeFileSync(join(folder, 'slow-bind.cjs'), slowBind);
  describeKernel(process.execPath, '--require', join(folder, 'slow-bind.cjs'));
  await expectBothCellsRun(() => python(...NBCONVERT));
  expect(readFileSync(join(folder, 'delayed'), 'utf8')).toMatch(/^tcp:/);
});
