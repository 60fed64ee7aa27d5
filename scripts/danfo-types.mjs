// The declarations of the bundled danfojs. They stand alone, since users have none of the packages that they import.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { root } from './files.mjs';

export const bundleFolder = join(root, 'dist/vendor/danfo');

const ORIGINALS = join(root, 'node_modules/danfojs-node/dist');
const DATA_FRAME = 'danfojs-node/src/core/frame';

const PACKAGE_IMPORT = /^import \{(.*)\} from ['"][^.].*$/gm;
const LOCAL_IMPORT = /(?:from |import\()['"](\.[^'"]*)['"]/g;

/** Copies only what DataFrame needs, as a notebook kernel compiles all of it at each start. */
export function copyTypes() {
  copyWithImports(DATA_FRAME);
  writeFileSync(join(bundleFolder, 'index.d.ts'), `export { default as DataFrame } from './${DATA_FRAME}';\n`);
}

function copyWithImports(module) {
  const file = existsSync(join(ORIGINALS, `${module}.d.ts`)) ? `${module}.d.ts` : join(module, 'index.d.ts');
  const copy = join(bundleFolder, file);
  if (existsSync(copy)) return;
  const text = readFileSync(join(ORIGINALS, file), 'utf8').replace(PACKAGE_IMPORT, (_, names) => untyped(names));
  mkdirSync(dirname(copy), { recursive: true });
  writeFileSync(copy, text);
  for (const [, path] of text.matchAll(LOCAL_IMPORT)) copyWithImports(join(dirname(file), path));
}

// These are options for plots, downloads and printing. An interface can extend a record, but not `any`.
function untyped(importedNames) {
  const names = importedNames.split(',').map((name) => name.trim().split(' as ').at(-1));
  return names.map((name) => `type ${name} = Record<string, any>;`).join('\n');
}

export function pointAtBundledTypes(builtFiles) {
  for (const file of builtFiles.filter((name) => name.endsWith('.d.ts'))) {
    const path = relative(dirname(file), join(bundleFolder, 'index')).replaceAll('\\', '/');
    const text = readFileSync(file, 'utf8');
    writeFileSync(file, text.replace(/(['"])danfojs-node\1/g, `'${path.startsWith('.') ? path : `./${path}`}'`));
  }
}
