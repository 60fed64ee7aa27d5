// Builds dist/ from src/: the WebAssembly kernel, the danfojs bundle, then the library. What is fresh is skipped.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { filesUnder, fingerprint, root } from './files.mjs';

const dist = join(root, 'dist');
const vendor = join(dist, 'vendor');
const inRoot = (...paths) => paths.map((path) => join(root, path));
const libraryFiles = () => filesUnder(dist).filter((file) => !file.startsWith(vendor) && !file.endsWith('.stamp'));

/** Runs `make` unless `files()`, its inputs and outputs, are as it last left them. */
async function step(name, files, make) {
  const stamp = join(dist, `${name}.stamp`);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint(files())) return;
  console.error(`Building ${name}…`);
  await make();
  writeFileSync(stamp, fingerprint(files()));
}

function compile() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '--listEmittedFiles'], {
    cwd: root,
    encoding: 'utf8',
  });
  const listed = /^TSFILE: (.*)\r?\n/gm;
  if (status !== 0) {
    console.error(stdout.replace(listed, '') + stderr);
    process.exit(1);
  }
  const emitted = new Set([...stdout.matchAll(listed)].map(([, file]) => resolve(file)));
  for (const file of libraryFiles()) if (!emitted.has(file)) rmSync(file);
  chmodSync(join(dist, 'cli/main.js'), 0o755);
}

await step(
  'danfojs',
  () => [...inRoot('package-lock.json', 'scripts/build-danfo.mjs', 'scripts/danfo-types.mjs'), ...filesUnder(vendor)],
  async () => (await import('./build-danfo.mjs')).buildDanfo(),
);

await step(
  'mopso-workbook',
  () => [
    ...inRoot('package-lock.json', 'tsconfig.json'),
    ...inRoot('scripts', 'src').flatMap(filesUnder),
    ...libraryFiles(),
  ],
  async () => {
    await (await import('./build-kernel.mjs')).buildKernel(root);
    compile();
    (await import('./danfo-types.mjs')).pointAtBundledTypes(libraryFiles());
  },
);
