import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../core/errors';
import { platform } from '../../platform/platform';
import { ask, attend, type Program } from './programs';
import { findPython } from './python';

const REQUIREMENT = 'jupyterlab>=4,<5';
const ON_PATH: Program[] = [['jupyter', 'lab'], ['jupyter-lab']];

const isLab4 = (program: Program): boolean => /^4\.\d/m.test(ask(program, '--version') ?? '');

/** The user's own JupyterLab 4, if the PATH has one. */
export function labOnPath(): Program | undefined {
  return ON_PATH.find(isLab4);
}

/** JupyterLab 4 in the virtual environment `folder`, which is made afresh unless it is whole and works. */
export async function labInEnvironment(folder: string): Promise<Program> {
  const python = join(folder, platform().pythonPath);
  // As a module, since the scripts of an environment break when the project is moved.
  const lab: Program = [python, '-m', 'jupyterlab'];
  // Written last: an install that was cut short may answer `--version` and yet lack a part.
  const receipt = join(folder, 'installed.txt');
  if (existsSync(receipt) && isLab4(lab)) return lab;

  const maker = findPython();
  console.error(`Installing JupyterLab 4 in ${folder}. This is done once, and takes about a minute…`);
  rmSync(folder, { recursive: true, force: true });
  await install([...maker, '-m', 'venv', folder], 'Python could not make a virtual environment');
  const flags = ['--quiet', '--no-input', '--no-cache-dir', '--no-compile', '--disable-pip-version-check'];
  await install([python, '-m', 'pip', 'install', ...flags, REQUIREMENT], 'pip could not install JupyterLab');
  writeFileSync(receipt, `${REQUIREMENT}\n`);
  return lab;
}

async function install(program: Program, complaint: string): Promise<void> {
  const outcome = await attend(program);
  if (outcome === 'succeeded') return;
  const what = outcome === 'stopped' ? 'The install was stopped' : `${complaint}, for the reason above`;
  throw new InputError(`${what}. Run this command again to start it afresh, or put a JupyterLab 4 on the PATH.`);
}
