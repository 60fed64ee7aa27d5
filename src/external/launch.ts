// What is to be started, checked once, so that a missing program is one clear error and not a failure at every point.
import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, resolve } from 'node:path';
import { InputError, quote } from '../core/errors';
import { IS_WINDOWS } from './kill';

export interface Launch {
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
}

export function checkLaunch({ program, cwd, env }: Launch): void {
  if (!isFolder(cwd)) throw new InputError(`cwd must be a folder that exists, got ${quote(cwd)}`);
  const isPath = basename(program) !== program;
  const searched = (env.PATH ?? process.env.PATH ?? '/usr/bin:/bin').split(delimiter);
  const folders = isPath ? [cwd] : IS_WINDOWS ? [cwd, ...searched.map((path) => path.replaceAll('"', ''))] : searched;
  const endings = IS_WINDOWS ? ['', '.com', '.exe'] : [''];
  const files = folders.flatMap((folder) => endings.map((ending) => resolve(cwd, folder, program + ending)));
  if (files.some((file) => allows(file, constants.X_OK))) return;

  const refusal = (reason: string): InputError => new InputError(`cannot start ${quote(program)}: ${reason}`);
  const interpreted = `name its interpreter first, as in ["python3", ${quote(program)}]`;
  if (files.some((file) => allows(file, constants.F_OK))) {
    throw refusal(`it is not executable. Use chmod +x, or ${interpreted}`);
  }
  if (allows(resolve(cwd, program), constants.F_OK)) {
    throw refusal(`it is not on the PATH. Write ${quote(`./${program}`)}, or ${interpreted}`);
  }
  const missing = isPath ? `there is no file ${resolve(cwd, program)}` : 'there is no such program on the PATH';
  throw refusal(/\s/.test(program) ? `${missing}. Each argument must be an item of its own in the list` : missing);
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function allows(file: string, mode: number): boolean {
  try {
    accessSync(file, mode);
    return !isFolder(file);
  } catch {
    return false;
  }
}
