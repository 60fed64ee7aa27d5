// All that the kernel changes in tslab, or takes from its private parts. So tslab's version is pinned, and
// test/system/kernel-patches.test.ts watches each.
import type TypeScript from 'typescript';
import { COMPILER, requireAsTslab, ts } from './typescript';

/** The files under which tslab compiles a cell, and the declarations of the cells before it. */
export const [CELL_FILE, EARLIER_CELLS] = ['/__tslab__.ts', '/__prev__.d.ts'];
/** tslab puts this line before each cell. */
export const PREFIX = `export {};${ts.sys.newLine}`;

export interface Converted {
  readonly diagnostics: readonly unknown[];
  readonly output?: string;
  /** Of all cells so far, this one included. */
  readonly declOutput?: string;
  readonly hasToplevelAwait?: boolean;
}

export interface Converter {
  convert(declarations: string, source: string): Converted;
  /** Takes a cell that is marked `@module`. */
  addModule(name: string, ...rest: unknown[]): unknown;
  inspect(declarations: string, source: string, position: number): unknown;
  complete(declarations: string, source: string, position: number): unknown;
  close(): void;
}

export interface Executor {
  /** The values that cells have declared. */
  readonly locals: Record<string, unknown>;
  /** False when the cell failed. */
  execute(code: string): Promise<boolean>;
  interrupt(): void;
}

/** tslab's answers to the requests that only read code. Their positions count UTF-16 units. */
export interface Handler {
  handleKernel(): { language_info: object };
  handleIsComplete(request: { code: string }): { status: string; indent?: string };
  handleInspect(request: { code: string; cursor_pos: number }): { data: { 'text/plain'?: string } };
  handleComplete(request: { code: string; cursor_pos: number }): {
    matches: string[];
    cursor_start: number;
    cursor_end: number;
  };
}

/** What tslab's converter has no option for. Each replaces a function of the compiler, for the converter alone. */
export interface Amendments {
  /** tslab knows ES2022 only, lets every `@types` package declare globals, and keeps no source maps. */
  readonly options: TypeScript.CompilerOptions;
  /** Its TypeScript 5.0 has no declarations for what Node has gained since. */
  readFile(path: string): string | undefined;
  /** It learns of an edit from a watcher, which may speak after the cell that needed it. */
  watchFile(file: string, onChange: TypeScript.FileWatcherCallback): TypeScript.FileWatcher;
  /** It drops the faults of files above the notebook's folder, and its prefix hides `@ts-nocheck`. This throws. */
  checkFiles(program: TypeScript.Program, files: readonly TypeScript.SourceFile[]): void;
  /** It refuses to emit files above the notebook's folder, and rewrites some names of earlier cells wrongly. */
  amendEmit(builder: TypeScript.BuilderProgram): TypeScript.BuilderProgram['emit'];
  /** It compiles each cell a second time, to CommonJS, and the lines of an error must be traced through that too. */
  transpileModule: typeof TypeScript.transpileModule;
}

/** Gives a maker of converters. Call it before any other part of tslab is loaded, which would load the plain one. */
export function amendConverter(amendments: Amendments): () => Converter {
  const { options, readFile, watchFile, checkFiles, amendEmit, transpileModule } = amendments;
  const compiler = require.cache[COMPILER] as NodeJS.Module;
  compiler.exports = {
    ...ts,
    sys: { ...ts.sys, readFile, watchFile, watchDirectory: () => ({ close() {} }) },
    transpileModule,
    getPreEmitDiagnostics: (program: TypeScript.Program, file: TypeScript.SourceFile) => (
      checkFiles(program, [file]),
      []
    ),
    getPreEmitDiagnosticsOfFiles: (...args: Parameters<typeof checkFiles>) => (checkFiles(...args), []),
    createWatchProgram(host: TypeScript.WatchCompilerHostOfFilesAndCompilerOptions<TypeScript.BuilderProgram>) {
      const { afterProgramCreate } = host;
      host.afterProgramCreate = (builder) => afterProgramCreate?.({ ...builder, emit: amendEmit(builder) });
      Object.assign(host.options, options);
      return ts.createWatchProgram(host);
    },
  };
  const { createConverter } = requireAsTslab('./converter');
  compiler.exports = ts;
  return () => createConverter({ isJS: false, isBrowser: false });
}

/** `log` receives a cell's last expression, and `error` what it threw. */
export function createExecutor(node: Converter, report: Record<'log' | 'error', (value: unknown) => void>): Executor {
  return requireAsTslab('./executor').createExecutor(process.cwd(), { node, browser: node, close: node.close }, report);
}

/** tslab's own server is not used: it hears nothing while a cell is busy, and departs from Jupyter's protocol. */
export function createHandler(executor: Executor): Handler {
  return new (requireAsTslab('./jupyter').JupyterHandlerImpl)(executor, false);
}

/** tslab's public `display` sends through this variable, which its own server would set. */
export function redirectDisplay(write: (content: Record<string, unknown>, isUpdate: boolean) => void): void {
  requireAsTslab('./jupyter').lastWriteDisplayData = write;
}
