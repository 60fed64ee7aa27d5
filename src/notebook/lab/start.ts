import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError, quote } from '../../core/errors';
import { KERNELSPEC } from '../kernel/spec';
import { labInEnvironment, labOnPath } from './jupyter';
import { userDataFolder, writeKernelspec } from './kernelspec';
import { attend } from './programs';
import { makeLabFolder, projectFolder } from './project';
import { withRuntimeFolder } from './runtime';

export interface LabOptions {
  /** A notebook or folder to open. */
  readonly open?: string;
  readonly port?: number;
  readonly browser: boolean;
}

const LAST_PORT = 65535;

/** Runs JupyterLab on the current project until the user ends it. False if it failed, having said why. */
export async function runLab(options: LabOptions): Promise<boolean> {
  const project = projectFolder(process.cwd());
  const args = labArguments(project, options);
  const folder = makeLabFolder(project);
  const usersLab = labOnPath();
  const lab = usersLab ?? (await labInEnvironment(join(folder, 'venv')));
  const data = join(folder, 'jupyter');
  writeKernelspec(data);
  const env = {
    ...process.env,
    // The user's kernels and extensions are still found, but all that Jupyter writes stays in the project.
    JUPYTER_PATH: [data, process.env.JUPYTER_PATH, usersLab && userDataFolder()].filter(Boolean).join(delimiter),
    JUPYTER_DATA_DIR: data,
    JUPYTERLAB_WORKSPACES_DIR: join(data, 'workspaces'),
    ...(!usersLab && { JUPYTER_CONFIG_DIR: join(data, 'config'), IPYTHONDIR: join(data, 'ipython') }),
  };
  const serve = (runtime: string): Promise<string> =>
    attend([...lab, ...args], { ...env, JUPYTER_RUNTIME_DIR: runtime });
  return (await withRuntimeFolder(join(data, 'runtime'), serve)) !== 'failed';
}

function labArguments(project: string, { open, port, browser }: LabOptions): string[] {
  if (port !== undefined && !(Number.isInteger(port) && port >= 1 && port <= LAST_PORT)) {
    throw new InputError(`the port must be a whole number from 1 to ${LAST_PORT}, got ${quote(port)}`);
  }
  return [
    '--ip=127.0.0.1',
    `--ServerApp.root_dir=${project}`,
    `--MappingKernelManager.default_kernel_name=${KERNELSPEC.name}`,
    // No calls home for news and updates.
    '--LabApp.news_url=',
    '--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate',
    ...(open === undefined ? [] : [`--LabApp.default_url=/lab/tree/${urlPath(project, open)}`]),
    ...(port === undefined ? [] : [`--port=${port}`, '--ServerApp.port_retries=0']),
    ...(browser ? [] : ['--no-browser']),
    ...(process.getuid?.() === 0 ? ['--allow-root'] : []),
  ];
}

function urlPath(project: string, path: string): string {
  if (!existsSync(path)) throw new InputError(`cannot open ${quote(path)}: there is no such file or folder`);
  const inside = relative(project, resolve(path));
  const parts = inside.split(sep);
  if (parts[0] === '..' || isAbsolute(inside)) {
    throw new InputError(`cannot open ${quote(path)}: it must be inside the project, ${project}`);
  }
  return parts.map(encodeURIComponent).join('/');
}

/** Installs the kernel for the user's own Jupyter and VS Code, and says so. */
export function registerKernel(): string {
  const folder = writeKernelspec(userDataFolder());
  return `Registered the kernel "${KERNELSPEC.display_name}" in ${folder}\nTo undo this, delete that folder.`;
}
