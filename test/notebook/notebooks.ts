import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const ROOT = resolve(__dirname, '../..');

export const code = (source, metadata = {}) => ({ cell_type: 'code', source, metadata });
export const markdown = (source) => ({ cell_type: 'markdown', source });

/** A temporary project, with a space in its name, from which the built package can be imported. */
export function temporaryProject() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'my study ')));
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/mopso-workbook'), 'junction');
  afterAll(() => rmSync(folder, { recursive: true }));
  const write = (name, text) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  };
  return { folder, write, notebook: (name, cells) => write(name, JSON.stringify({ nbformat: 4, cells })) };
}

export function node(...args) {
  const child = spawn(process.execPath, args);
  const printed = { stdout: '', stderr: '' };
  for (const name in printed) child[name].setEncoding('utf8').on('data', (text) => (printed[name] += text));
  return { child, ended: once(child, 'close').then(([status]) => ({ status, ...printed })) };
}

export const mopsoNotebook = (...args) => node(join(ROOT, 'dist/cli/main.js'), 'notebook', ...args);
