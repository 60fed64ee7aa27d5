// Jupyter's runtime folder holds its token and the kernels' keys, so Jupyter refuses one whose files others can read.
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../core/errors';
import { writing } from '../../files/write';
import { platform } from '../../platform/platform';

const OWNER_ONLY = 0o600;
const OTHERS = 0o077;

/** Calls `use` with the user's own runtime folder, or else `preferred`, or else a temporary one that it removes. */
export async function withRuntimeFolder<T>(preferred: string, use: (folder: string) => Promise<T>): Promise<T> {
  const { JUPYTER_RUNTIME_DIR } = process.env;
  if (JUPYTER_RUNTIME_DIR) return use(JUPYTER_RUNTIME_DIR);
  if (keepsFilesPrivate(preferred)) return use(preferred);
  const temporary = writing(tmpdir(), () => mkdtempSync(join(tmpdir(), 'mopso-jupyter-')));
  try {
    if (keepsFilesPrivate(temporary)) return await use(temporary);
    throw new InputError(
      `Jupyter needs a folder for private files, and neither ${preferred} nor ${tmpdir()} can hold them. ` +
        'Set JUPYTER_RUNTIME_DIR to a folder on a disk with Unix permissions, such as ~/.jupyter-runtime',
    );
  } finally {
    rmSync(temporary, { recursive: true, force: true });
  }
}

/** False on a disk without Unix modes, such as a Windows drive under WSL. */
function keepsFilesPrivate(folder: string): boolean {
  // On Windows, Jupyter uses access lists.
  if (!platform().hasFileModes) return true;
  const probe = join(folder, `probe-${process.pid}`);
  return writing(folder, () => {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    try {
      writeFileSync(probe, '', { mode: OWNER_ONLY });
      return (statSync(probe).mode & OTHERS) === 0;
    } finally {
      rmSync(probe, { force: true });
    }
  });
}
