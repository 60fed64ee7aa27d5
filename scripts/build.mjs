// Builds dist/ from src/: the WebAssembly kernel, then the library.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildKernel } from './build-kernel.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

await buildKernel(root);
execFileSync(process.execPath, [tsc], { cwd: root, stdio: 'inherit' });
