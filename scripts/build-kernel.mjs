// Compiles the AssemblyScript kernel into a TypeScript module, so that users need neither a compiler nor a file read.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FLAGS = ['-O3', '--converge', '--enable', 'simd', '--runtime', 'stub', '--noAssert'];
/** Node 20 inlines no WebAssembly calls, so every small helper is inlined here. */
const INLINE_UP_TO = 100;

export async function buildKernel(root) {
  const folder = join(root, 'src/pareto/kernel/assembly');
  const target = join(root, 'src/pareto/kernel/binary.generated.ts');
  const sources = [
    fileURLToPath(import.meta.url),
    ...readdirSync(folder)
      .sort()
      .map((name) => join(folder, name)),
  ];
  const digest = sources.reduce((hash, path) => hash.update(readFileSync(path)), createHash('sha256')).digest('hex');
  const header = `// Built from assembly/ (${digest}).\n`;
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(header)) return;

  const { default: asc } = await import('assemblyscript/asc');
  const { default: binaryen } = await import('assemblyscript/binaryen');
  binaryen.setAlwaysInlineMaxSize(INLINE_UP_TO);
  let binary;
  const { error, stderr } = await asc.main(['index.as.ts', '--baseDir', folder, '--outFile', 'kernel.wasm', ...FLAGS], {
    writeFile: (_name, contents) => (binary = contents),
  });
  if (error) throw new Error(`the kernel does not compile:\n${stderr}`);
  writeFileSync(target, `${header}export const KERNEL_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`);
}
