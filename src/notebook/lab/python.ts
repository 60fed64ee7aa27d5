import { InputError } from '../../core/errors';
import { ask, type Program } from './programs';

const OLDEST_MINOR = 9;
const CANDIDATES: Program[] = [['python3'], ['python'], ['py', '-3']];

const HOW_TO_INSTALL = `  Debian, Ubuntu:  sudo apt install python3 python3-venv
  macOS:           brew install python
  Windows:         winget install Python.Python.3.12
Then run this command again. To execute notebooks without Python, use: npx mopso notebook FILE.ipynb --out PAGE.html`;

/** A Python that can make a virtual environment for JupyterLab 4, or an error that says what to install. */
export function findPython(): Program {
  let shortcoming: string | undefined;
  for (const python of CANDIDATES) {
    const [version, major, minor] = /(\d+)\.(\d+)/.exec(ask(python, '--version') ?? '') ?? [];
    if (!version) continue;
    if (Number(major) < 3 || Number(minor) < OLDEST_MINOR) {
      shortcoming ??= `${python[0]} is Python ${version}`;
    } else if (ask(python, '-c', 'import venv, ensurepip') === undefined) {
      shortcoming ??= `${python[0]} lacks that module (its package on Debian and Ubuntu is python${version}-venv)`;
    } else {
      return python;
    }
  }
  const need = `JupyterLab needs Python 3.${OLDEST_MINOR} or later with its venv module`;
  throw new InputError(
    `${need}, and ${shortcoming ?? 'there is no Python on the PATH'}. Install it:\n${HOW_TO_INSTALL}`,
  );
}
