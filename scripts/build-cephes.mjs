// The cephes package makes five WebAssembly memories, each of which reserves 10 GB of address space, and clusters limit
// that. This turns the functions that we use into JavaScript, which gives the same bits.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from './files.mjs';

const FUNCTIONS = ['igamc', 'incbet', 'incbi'];
export const cephesFile = join(root, 'src/statistics/cephes.generated.ts');

export async function buildCephes() {
  const { default: binaryen } = await import('assemblyscript/binaryen');
  const folder = join(createRequire(import.meta.url).resolve('cephes'), '..');
  const binaries = readFileSync(join(folder, 'index.js'), 'utf8').match(/(?<=")AGFzbQ[^"]+/g);
  const exportsOf = (binary) => WebAssembly.Module.exports(new WebAssembly.Module(binary)).map(({ name }) => name);
  const binary = binaries.map((text) => Buffer.from(text, 'base64')).find((each) => exportsOf(each).includes('incbet'));

  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.All);
  for (const name of exportsOf(binary)) if (!FUNCTIONS.includes(name)) module.removeExport(name);
  module.runPasses(['remove-unused-module-elements']);
  const [, body] = /^import \* as env from 'env';([^]*?)^export /m.exec(module.emitAsmjs());
  const functions = `Record<'${FUNCTIONS.join("' | '")}', (...values: number[]) => number>`;
  writeFileSync(
    cephesFile,
    `// @ts-nocheck
/*! Built from the cephes package.\n\n${readFileSync(join(folder, 'LICENSE'), 'utf8').replaceAll('*/', '* /')}*/
export function makeCephes(env: { mtherr(name: number, code: number): void }): ${functions} {${body}return retasmFunc;\n}\n`,
  );
}
