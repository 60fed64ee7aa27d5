// Shell scripts stand in for Python and Jupyter here. test/system/lab.test.ts uses the real ones.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT, temporaryProject } from './notebooks';

const { folder, write } = temporaryProject();
const jupyter = (version) => `[ "$2" = --version ] && echo ${version} || printf '%s\\n' "$@" "path $JUPYTER_PATH"`;
let projects = 0;

function projectWith(programs, variables = {}) {
  const name = `project ${++projects}`;
  const project = dirname(write(`${name}/package.json`, '{}'));
  const cwd = dirname(write(`${name}/notebooks/a #1.ipynb`, '{}'));
  for (const file in programs) chmodSync(write(`${name}/${file}`, `#!/bin/sh\n${programs[file]}\n`), 0o755);
  const env = { PATH: join(project, 'bin'), HOME: join(project, 'home'), ...variables };
  const command = [join(ROOT, 'dist/cli/main.js'), 'lab'];
  const lab = (...args) => spawnSync(process.execPath, [...command, ...args], { cwd, env, encoding: 'utf8' });
  return { project, lab, home: env.HOME };
}

describe.skipIf(process.platform === 'win32')('mopso lab', () => {
  test('uses a JupyterLab 4 on the PATH, on loopback, and writes only in the project', () => {
    const { project, lab, home } = projectWith({ 'bin/jupyter': jupyter('4.2.0') });
    const { status, stderr } = lab('a #1.ipynb', '--port', '9000', '--no-browser');
    expect(status).toBe(0);
    const url = '--LabApp.default_url=/lab/tree/notebooks/a%20%231.ipynb';
    const flags = ['--ip=127.0.0.1', '--port=9000', '--no-browser', `--ServerApp.root_dir=${project}`, url];
    expect(stderr.split('\n')).toEqual(expect.arrayContaining(flags));
    expect(stderr.includes('--allow-root')).toBe(process.getuid() === 0);
    expect(stderr).not.toMatch(/token/);
    const kernel = join(/^path ([^:]*)/m.exec(stderr)[1], 'kernels/mopso');
    expect(kernel.startsWith(project) && existsSync(join(kernel, 'plotly.js'))).toBe(true);
    expect(existsSync(JSON.parse(readFileSync(join(kernel, 'kernel.json'), 'utf8')).argv[1])).toBe(true);
    expect([existsSync(home), existsSync(join(project, '.mopso/venv'))]).toEqual([false, false]);
  });

  describe('gives Jupyter a runtime folder', () => {
    const program = '[ "$2" = --version ] && echo 4.2.0 || { cd "$JUPYTER_RUNTIME_DIR" && : > token && pwd; }';
    // As WSL's /mnt/c does, this reports every file of a project as open to all.
    const noModes = `const fs = require('fs'), { statSync } = fs;
      fs.statSync = (path, ...rest) => {
        const stats = statSync(path, ...rest);
        if (stats && String(path).includes('.mopso')) stats.mode |= 0o777;
        return stats;
      };`;
    const runtimeWith = (variables) => projectWith({ 'bin/jupyter': program }, variables).lab().stderr.trim();

    test("in the project, or the user's own", () => {
      expect(runtimeWith({})).toMatch(/\.mopso\/jupyter\/runtime$/);
      expect(runtimeWith({ JUPYTER_RUNTIME_DIR: folder })).toBe(folder);
      expect(existsSync(join(folder, 'token'))).toBe(true);
    });

    test('that is temporary on a disk without modes', () => {
      const runtime = runtimeWith({ TMPDIR: folder, NODE_OPTIONS: `--require "${write('no-modes.cjs', noModes)}"` });
      expect([dirname(runtime), existsSync(runtime)]).toEqual([folder, false]);
    });
  });

  test.each([
    ['no Python', {}, /no Python on the PATH[^]*apt install python3 python3-venv/],
    ['only JupyterLab 3', { 'bin/jupyter': jupyter('3.6.7') }, /no Python on the PATH/],
    ['a Jupyter without JupyterLab', { 'bin/jupyter': 'exit 1' }, /no Python on the PATH/],
    ['an old Python', { 'bin/python': 'echo Python 3.7.3' }, /3.9 or later.*python is Python 3.7/],
    ['no venv module', { 'bin/python3': '[ "$1" = --version ] && echo Python 3.11.2' }, /python3.11-venv/],
    ['a failing Python', { 'bin/python3': '[ "$1" != -m ] && echo Python 3.11.2' }, /could not make a virtual/],
    ['an install cut short, which is not used', { '.mopso/venv/bin/python': 'echo 4.2.0' }, /no Python on the PATH/],
  ])('says what to do with %s', (_, programs, message) => {
    expect(projectWith(programs).lab()).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });

  test.each([
    [['--port', '70000'], /from 1 to 65535/],
    [['missing.ipynb'], /no such file/],
    [[folder], /inside the project/],
  ])('refuses %j before any work', (args, message) => {
    const { project, lab } = projectWith({});
    expect(lab(...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(existsSync(join(project, '.mopso'))).toBe(false);
  });

  test("--register needs no Python, and writes to the user's Jupyter folder", () => {
    const { lab, home } = projectWith({});
    const [, kernel] = / in (.*)/.exec(lab('--register').stdout);
    expect(kernel.startsWith(home) && existsSync(join(kernel, 'kernel.json'))).toBe(true);
  });
});
