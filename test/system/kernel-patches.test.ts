// The things that src/notebook/kernel/patches/ changes, as they are without us. If a test here fails, the thing has
// changed: see whether its patch is still right, or still needed.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { temporaryProject } from '../notebook/notebooks';
import { CHECKOUT, run } from './install';

const { folder, write } = temporaryProject();
const TSLAB = join(CHECKOUT, 'node_modules/tslab/dist');

/** What an expression resolves to, in a Node of its own. */
async function valueOf(expression, cwd = folder) {
  const script = `Promise.resolve(${expression}).then((value) => (console.log(JSON.stringify(value)), process.exit()))`;
  return JSON.parse(await run(cwd, process.env.KERNEL_NODE ?? process.execPath, [write('probe.cjs', script)]));
}

describe('Node', () => {
  test.each([
    [
      'redirectOutput: the console writes through the streams, and its clear can be replaced',
      `(() => { let seen = ''; const { write } = process.stdout; process.stdout.write = (text) => (seen += text);
        console.log('a'); process.stdout.write = write;
        return seen === 'a\\n' && Object.getOwnPropertyDescriptor(console, 'clear').writable; })()`,
    ],
    [
      'traceToSources: a stack is made by prepareStackTrace, and names a script by its sourceURL',
      `(() => { Error.prepareStackTrace = (_, sites) => String(sites[0]);
        return require('vm').runInThisContext('new Error().stack\\n//# sourceURL=named') === 'named:1:1'; })()`,
    ],
    [
      'compileOnRequire: require asks its table of extensions',
      `(() => { require('fs').writeFileSync('a.ts', '');
        require.extensions['.ts'] = (module, file) => module._compile('module.exports = 7', file);
        return require('./a') === 7; })()`,
    ],
    [
      'resolveAsTypeScript: require asks _resolveFilename, which does not take .js for .ts',
      `(() => { require('fs').writeFileSync('b.ts', ''); const Module = require('module'); let asked;
        const plain = Module._resolveFilename; Module._resolveFilename = (...args) => ((asked = args[0]), plain(...args));
        try { require('./b.js'); } catch { return asked === './b.js'; } })()`,
    ],
    [
      'forgetOpenCallbacks: a captured exception empties the stack of open callbacks',
      `new Promise((end) => setTimeout(() => { const { executionAsyncId } = require('async_hooks'); const open = executionAsyncId();
        process.setUncaughtExceptionCaptureCallback(() => {}); process._fatalException(new Error());
        console.log(open > 0 && executionAsyncId() === 0); process.exit(); }))`,
    ],
    [
      'keepSignalFromListeners: only a listener of newListener subscribes to a signal',
      `new Promise((end) => require('child_process').spawn(process.execPath, ['-e',
        'process.removeAllListeners("newListener").on("SIGINT", () => {}); process.kill(process.pid, "SIGINT"); setTimeout(() => {}, 5000)',
      ]).on('exit', (_, signal) => end(signal === 'SIGINT')))`,
    ],
  ])('%s', async (_, expression) => expect(await valueOf(expression)).toBe(true));
});

describe('tslab', () => {
  test.each([
    ['converter', '2c671708872c2ad7'],
    ['executor', '0a9b6c73679be616'],
    ['jupyter', '186ae73149b28033'],
    ['public', '356dbf62ce5b5f18'],
  ])('has the %s.js whose private parts we use', (name, hash) => {
    expect(
      createHash('sha256')
        .update(readFileSync(join(TSLAB, `${name}.js`)))
        .digest('hex')
        .slice(0, 16),
    ).toBe(hash);
  });

  const CELLS = {
    options: ['', '[1].findLast(Boolean)'],
    readFile: ['', '/// <reference lib="esnext" />\n[1].toSorted()'],
    checkFiles: ['', '// @ts-nocheck\nconst o = {}; o.a = 1'],
    amendEmit: ['declare const n: number;', '({ n })'],
    transpileModule: ['', 'interface Gone {\n}\nconst a = 1; throw a;'],
  };
  let plain;
  beforeAll(async () => {
    plain = await valueOf(`(() => {
      const converter = require(${JSON.stringify(join(TSLAB, 'converter'))}).createConverter();
      const results = Object.entries(${JSON.stringify(CELLS)}).map(([name, cell]) => [name, converter.convert(...cell)]);
      const importing = () => converter.convert('', "import { v } from './edited'; const n: number = v;").diagnostics;
      require('fs').writeFileSync('edited.ts', 'export const v = 1;');
      importing();
      require('fs').writeFileSync('edited.ts', 'export const v = "text";');
      return { ...Object.fromEntries(results), watchFile: importing() };
    })()`);
  });

  test.each(['options', 'readFile', 'checkFiles'])('%s: it refuses a cell that Node could run', (name) => {
    expect(plain[name].diagnostics).toMatchObject([{ messageText: expect.stringContaining('does not exist') }]);
  });
  test('watchFile: it misses an edit made just before the cell', () => expect(plain.watchFile).toEqual([]));
  test("amendEmit: it overlooks an earlier cell's name in a shorthand", () => {
    expect(plain.amendEmit.output).toContain('{ n }');
  });
  test('transpileModule: its script has other lines and no map, and first empties its names', () => {
    expect(plain.transpileModule.output.split('\n').slice(1, 5)).toEqual([
      'exports.a = void 0;',
      'const a = 1;',
      'exports.a = a;',
      'throw a;',
    ]);
    expect(plain.transpileModule.output).not.toContain('sourceMappingURL');
  });
});
