import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError, messageOf } from '../../core/errors';

/** The nearest folder, from `start` upwards, that has a package.json; or else `start`. */
export function projectFolder(start: string): string {
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json'))) return folder;
  }
  return start;
}

/** Makes the folder for all that JupyterLab needs. It hides itself from git, as it holds the server's token. */
export function makeLabFolder(project: string): string {
  const folder = join(project, '.mopso');
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, '.gitignore'), '*\n');
  } catch (error) {
    throw new InputError(`JupyterLab needs a project folder that can be written to: ${messageOf(error)}`);
  }
  return folder;
}
