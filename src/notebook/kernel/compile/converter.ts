// tslab's compiler of cells, with the user's own modules taken out of its hands. It still checks their types.
import { basename } from 'node:path';
import type TypeScript from 'typescript';
import { amendConverter, CELL_FILE, type Converted, type Converter } from '../patches/tslab';
import { hasTopLevelAwait } from './awaits';
import { tracedEmit } from './emit';
import { CompileError, complaintsAbout } from './faults';
import { forgetModules } from './modules';
import { LIBRARY, readWithAdditions } from './newer-node';
import { takeEdits, watchFile } from './watch';

const MODULE_NOT_FOUND = 2307;

/** A process can have only one, since it amends tslab. */
export class CellCompiler {
  /** What the latest call of `converter` made. */
  program!: TypeScript.Program;
  /** Names the cell that is compiled next, as in `In[3]`. */
  prompt = '';
  private readonly moduleCells = new Map<string, { prompt: string; rest: unknown[] }>();
  private readonly start: () => Converter;
  private converter: Converter;
  private isChecking = true;
  private hasMissedModule = false;

  constructor() {
    const { amendEmit, transpileModule } = tracedEmit((fileName) => this.promptOf(fileName));
    this.start = amendConverter({
      options: { lib: [LIBRARY], types: ['node'], sourceMap: true },
      ...{ readFile: readWithAdditions, watchFile, transpileModule },
      checkFiles: (program, files) => this.check(program, files),
      amendEmit: (builder) => ((this.program = builder.getProgram()), amendEmit(builder)),
    });
    this.converter = this.start();
  }

  /** The cell as the latest call of `converter` read it. */
  get cell(): TypeScript.SourceFile {
    return this.program.getSourceFiles().find(({ fileName }) => fileName.endsWith(CELL_FILE))!;
  }

  /** Throws a `CompileError`. */
  convert(declarations: string, source: string): Converted {
    const converted = this.upToDate().convert(declarations, source);
    return { ...converted, hasToplevelAwait: hasTopLevelAwait(this.cell) };
  }

  /** The declarations after a cell, whatever faults it has. */
  declare(declarations: string, source: string): string | undefined {
    const { declOutput } = this.unchecked(() => this.converter.convert(declarations, source));
    // tslab appends the earlier declarations to the cell's, even if there are none.
    return declOutput?.startsWith('undefined') ? undefined : declOutput;
  }

  addModule(name: string, ...rest: unknown[]): unknown {
    const converter = this.upToDate();
    this.moduleCells.set(name, { prompt: this.prompt, rest });
    return converter.addModule(name, ...rest);
  }

  upToDate(): Converter {
    const edits = takeEdits();
    for (const { file } of edits) forgetModules(file);
    // The compiler remembers that a module was missing, although the user may have made or installed it since.
    if (this.hasMissedModule || edits.some(({ report }) => !report)) {
      this.hasMissedModule = false;
      this.converter.close();
      this.converter = this.start();
      for (const [name, { rest }] of this.moduleCells) this.unchecked(() => this.converter.addModule(name, ...rest));
    } else {
      for (const { report } of edits) report?.();
    }
    return this.converter;
  }

  private check(program: TypeScript.Program, files: readonly TypeScript.SourceFile[]): void {
    if (!this.isChecking) return;
    const complaints = complaintsAbout(program, files, (fileName) => this.promptOf(fileName));
    this.hasMissedModule = complaints.some(({ code }) => code === MODULE_NOT_FOUND);
    if (complaints.length > 0) throw new CompileError(complaints);
  }

  private unchecked<T>(compile: () => T): T {
    this.isChecking = false;
    try {
      return compile();
    } finally {
      this.isChecking = true;
    }
  }

  private promptOf(fileName: string): string {
    const moduleCell = !fileName.endsWith(CELL_FILE) && this.moduleCells.get(basename(fileName).split('.')[0]);
    return moduleCell ? moduleCell.prompt : this.prompt;
  }
}
