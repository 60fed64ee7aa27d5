// Runs on bare Node, before anything is installed: import only Node's own modules here.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readJson, root } from './files.mjs';

const OLDEST_NODE = 20;
// Present while npm works, so that an install that was killed is not taken for a whole one.
const UNFINISHED = join(root, '.installing');

/** Installs what the lock file names, if any of it is missing or stale, and builds dist/ if that is stale. */
export function ensureInstalled() {
  if (Number.parseInt(process.versions.node, 10) < OLDEST_NODE) {
    console.error(`mopso-workbook needs Node ${OLDEST_NODE} or later, and this is ${process.version}.`);
    process.exit(1);
  }
  if (existsSync(UNFINISHED) || !matchesLockFile()) install();
  runOrExit(process.execPath, [join(root, 'scripts/build.mjs')]);
}

function matchesLockFile() {
  const { packages } = readJson(join(root, 'package-lock.json'));
  return Object.entries(packages).every(([folder, { version, optional, link }]) => {
    if (folder === '') return true;
    const manifest = join(root, folder, 'package.json');
    if (!existsSync(manifest)) return optional;
    return link || readJson(manifest).version.replace(/^v|\+.*$/g, '') === version;
  });
}

function install() {
  console.error('Installing dependencies…');
  // The build needs the development packages, which npm leaves out under NODE_ENV=production.
  const command = ['ci', '--include=dev', '--include=optional', '--no-audit', '--no-fund', '--loglevel=error'];
  const npm = process.env.npm_execpath;
  writeFileSync(UNFINISHED, '');
  if (npm?.endsWith('npm-cli.js')) runOrExit(process.execPath, [npm, ...command]);
  else runOrExit('npm', command, { shell: process.platform === 'win32' });
  rmSync(UNFINISHED);
}

/** Runs a command in the checkout. If it fails, having said why, so does this process. */
export function runOrExit(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}
