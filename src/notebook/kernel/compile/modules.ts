// Loads the user's own modules, from any folder, and afresh after an edit.
import { readFileSync } from 'node:fs';
import Module from 'node:module';
import { resolve } from 'node:path';
import { ts } from './typescript';

type Compilable = NodeJS.Module & { _compile(code: string, file: string): void };
type Resolver = (request: string, ...rest: unknown[]) => string;

const ownFiles = new Set<string>();

/** Has `file` compiled when it is required, even if it is JavaScript, which may then use `import`. */
export function adoptModule(file: string): void {
  ownFiles.add(resolve(file));
}

/** After an edit of one file all are forgotten, as the others may hold on to its old exports. */
export function forgetModules(edited: string): void {
  for (const file of [...ownFiles, resolve(edited)]) delete require.cache[file];
}

function load(module: NodeJS.Module, fileName: string): void {
  adoptModule(fileName);
  // So that a stack trace names the lines of the source.
  process.setSourceMapsEnabled(true);
  const { outputText } = ts.transpileModule(readFileSync(fileName, 'utf8'), {
    fileName,
    compilerOptions: {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
      esModuleInterop: true,
      experimentalDecorators: true,
      inlineSourceMap: true,
    },
  });
  (module as Compilable)._compile(outputText, fileName);
}

export function installModuleLoader(): void {
  const loadPlain = require.extensions['.js'];
  require.extensions['.js'] = (module, file) => (ownFiles.has(file) ? load : loadPlain)(module, file);
  require.extensions['.ts'] = require.extensions['.tsx'] = load;

  // To TypeScript, './problem.js' may mean problem.ts.
  const loader = Module as unknown as { _resolveFilename: Resolver };
  const resolvePlain = loader._resolveFilename.bind(Module);
  loader._resolveFilename = (request, ...rest) => {
    try {
      return resolvePlain(request, ...rest);
    } catch (error) {
      if (!/^\..*\.js$/.test(request)) throw error;
      return resolvePlain(request.slice(0, -'.js'.length), ...rest);
    }
  };
}
