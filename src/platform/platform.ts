// All that differs between Linux, macOS and Windows. Other code asks for a trait, and never for the system's name.
import { homedir } from 'node:os';
import { join } from 'node:path';

type Command = readonly [program: string, ...args: string[]];

export interface Platform {
  /** Whether a process can be sent a signal, and can lead a group that is signalled as one. */
  readonly hasSignals: boolean;
  /** Whether /proc describes each process. */
  readonly hasProcFolder: boolean;
  readonly hasFileModes: boolean;
  /** Whether a program that has a file open can keep others from replacing it. */
  readonly holdsOpenFiles: boolean;
  /** Whether `\` parts folders, and a wildcard matches names in any case. */
  readonly hasWindowsPaths: boolean;
  /** Whether `Path` and `PATH` are one environment variable. */
  readonly ignoresVariableCase: boolean;
  /** What may be added to a program's name to find its file. */
  readonly programEndings: readonly string[];
  /** The endings of scripts that only a shell can start. */
  readonly batchEndings: readonly string[];
  /** Within a virtual environment. */
  readonly pythonPath: string;
  /** Where a program is looked for, given the PATH. */
  programFolders(path: string): string[];
  /** Where Jupyter keeps the user's kernels by default. */
  jupyterFolder(): string;
  fontFolders(): string[];
  /** As one word for the system's usual shells. */
  quoteForShell(word: string): string;
  /** Prints when a process started, in UTC. Where there is /proc, none is needed. */
  startTimeCommand?(pid: number): Command;
}

const folderIn = (variable: string, inHome: string): string => process.env[variable] || join(homedir(), inHome);

const LINUX: Platform = {
  hasSignals: true,
  hasProcFolder: true,
  hasFileModes: true,
  holdsOpenFiles: false,
  hasWindowsPaths: false,
  ignoresVariableCase: false,
  programEndings: [''],
  batchEndings: [],
  pythonPath: 'bin/python',
  programFolders: (path) => path.split(':'),
  jupyterFolder: () => join(folderIn('XDG_DATA_HOME', '.local/share'), 'jupyter'),
  fontFolders: () =>
    [
      folderIn('XDG_DATA_HOME', '.local/share'),
      ...(process.env.XDG_DATA_DIRS || '').split(':').filter(Boolean),
      '/usr/local/share',
      '/usr/share',
    ]
      .map((folder) => join(folder, 'fonts'))
      .concat(join(homedir(), '.fonts')),
  quoteForShell: (word) => `'${word.replaceAll("'", "'\\''")}'`,
};

const MACOS: Platform = {
  ...LINUX,
  hasProcFolder: false,
  jupyterFolder: () => join(homedir(), 'Library/Jupyter'),
  fontFolders: () => [join(homedir(), 'Library/Fonts'), '/Library/Fonts', '/System/Library/Fonts'],
  startTimeCommand: (pid) => ['env', 'LC_ALL=C', 'TZ=UTC', 'ps', '-o', 'lstart=', '-p', String(pid)],
};

const WINDOWS: Platform = {
  hasSignals: false,
  hasProcFolder: false,
  hasFileModes: false,
  holdsOpenFiles: true,
  hasWindowsPaths: true,
  ignoresVariableCase: true,
  programEndings: ['', '.com', '.exe'],
  batchEndings: ['.bat', '.cmd'],
  pythonPath: 'Scripts/python.exe',
  programFolders: (path) => ['.', ...path.replaceAll('"', '').split(';')],
  jupyterFolder: () => join(folderIn('APPDATA', 'AppData/Roaming'), 'jupyter'),
  fontFolders: () => [
    join(folderIn('LOCALAPPDATA', 'AppData/Local'), 'Microsoft/Windows/Fonts'),
    join(process.env.SystemRoot || 'C:/Windows', 'Fonts'),
  ],
  quoteForShell: (word) => `"${word}"`,
  // Get-Process would not tell it of a service, which is what most often has an old number after a restart.
  startTimeCommand: (pid) => [
    'powershell',
    '-NoProfile',
    '-NonInteractive',
    '-Command',
    `(Get-CimInstance Win32_Process -Filter 'ProcessId=${pid}').CreationDate.ToUniversalTime().ToString('r')`,
  ],
};

/** Looked up at each call, so that a test can stand in for another system. Any other Unix is taken for Linux. */
export function platform(): Platform {
  return process.platform === 'win32' ? WINDOWS : process.platform === 'darwin' ? MACOS : LINUX;
}
