// What is to be started, checked once, so that a missing program is one clear error and not a failure at every point.
import { accessSync, constants, statSync } from 'node:fs';
import { basename, extname, normalize, resolve } from 'node:path';
import { InputError, quote } from '../core/errors';
import { chunksOf } from '../files/lines';
import { type Environment, environmentWith, variableOf } from '../platform/environment';
import { platform } from '../platform/platform';

export interface Launch {
  readonly program: string;
  readonly args: readonly string[];
  readonly cwd: string;
  readonly env: Environment;
}

export function checkLaunch({ program, cwd, env }: Launch): void {
  if (!isFolder(cwd)) throw new InputError(`cwd must be a folder that exists, got ${quote(cwd)}`);
  const isPath = basename(program) !== program;
  const { programFolders, programEndings, batchEndings, hasFileModes } = platform();
  const path = variableOf(environmentWith(env), 'PATH') ?? variableOf(process.env, 'PATH') ?? '/usr/bin:/bin';
  const filesWith = (endings: readonly string[]): string[] =>
    (isPath ? ['.'] : programFolders(path)).flatMap((folder) =>
      endings.map((ending) => resolve(cwd, folder, program + ending)),
    );
  const files = filesWith(programEndings);
  if (files.some(isExecutable)) return;

  const refusal = (reason: string): InputError => new InputError(`cannot start ${quote(program)}: ${reason}`);
  const isBatch = batchEndings.includes(extname(program).toLowerCase());
  if ((isBatch ? files : filesWith(batchEndings)).some((file) => allows(file, constants.F_OK))) {
    throw refusal(`it is a batch file, which only cmd can run. Write ["cmd", "/c", ${quote(normalize(program))}]`);
  }
  const interpreted = `name its interpreter first, as in ["python3", ${quote(program)}]`;
  if (files.some((file) => allows(file, constants.F_OK))) {
    throw refusal(`it is not executable${hasFileModes ? '. Use chmod +x, or' : ':'} ${interpreted}`);
  }
  if (allows(resolve(cwd, program), constants.F_OK)) {
    throw refusal(`it is not on the PATH. Write ${quote(`./${program}`)}, or ${interpreted}`);
  }
  const missing = isPath ? `there is no file ${resolve(cwd, program)}` : 'there is no such program on the PATH';
  throw refusal(/\s/.test(program) ? `${missing}. Each argument must be an item of its own in the list` : missing);
}

function isExecutable(file: string): boolean {
  if (!allows(file, constants.X_OK)) return false;
  if (platform().hasFileModes || /\.(com|exe)$/i.test(file)) return true;
  // Windows grants X_OK for any file, and starts only those that begin as its programs do.
  const [start] = chunksOf(file);
  return start?.toString('latin1', 0, 2) === 'MZ';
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
