// The variables and types that cells have made, and tslab's executor, which runs each cell among them.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { offerCellCode } from '../../external/cells/kernel';
import type { Cell } from './cell';
import { installAwaitGuard } from './compile/awaits';
import { CellCompiler } from './compile/converter';
import { installModuleLoader } from './compile/modules';
import { outerNamesOf } from './compile/outer-names';
import { Redefinitions } from './compile/redefinitions';
import { trapsIn } from './compile/traps';
import { withoutUnassigned } from './compile/unfinished';
import { type Converter, createExecutor, createHandler, type Executor, type Handler } from './patches/tslab';

export class Workspace {
  readonly compiler = new CellCompiler();
  readonly handler: Handler;
  private readonly executor: Executor;
  private readonly redefinitions = new Redefinitions();
  /** In place of tslab's own, which it keeps only after a cell that succeeds. */
  private declarations = '';
  /** Those of the running cell too, once it has compiled. */
  private promised: string | undefined;

  constructor(current: () => Cell) {
    const { compiler } = this;
    const converter: Converter = {
      convert: (_, source) => {
        const converted = compiler.convert(this.declarations, source);
        this.promised = converted.declOutput;
        for (const trap of trapsIn(compiler.cell, compiler.program.getTypeChecker())) console.error(trap);
        return converted;
      },
      addModule: (...args) => compiler.addModule(...args),
      inspect: (_, ...args) => compiler.upToDate().inspect(this.declarations, ...args),
      complete: (_, ...args) => compiler.upToDate().complete(this.declarations, ...args),
      close() {},
    };
    this.executor = createExecutor(converter, {
      log: (value) => current().showResult(value),
      error: (error) => current().fail(error),
    });
    this.handler = createHandler(this.executor);
    installModuleLoader();
    offerCellCode(outerNamesOf);
    installAwaitGuard(() => current().awaitGuard());
  }

  /** Resolves when the cell has ended and all its outputs are sent. */
  async execute(cell: Cell, code: string): Promise<void> {
    const { executor } = this;
    const before = { ...executor.locals };
    const stopWaiting = (): void => executor.interrupt();
    let isComplete = false;
    this.promised = undefined;
    this.compiler.prompt = cell.prompt;
    cell.signal.addEventListener('abort', stopWaiting);
    // On a turn of its own: breaking off a cell drops all pending microtasks, and none of ours may be among them.
    const work = nextTurn().then(async () => {
      isComplete = !cell.signal.aborted && (await executor.execute(code));
      // A module cell declares nothing here.
      if (!isComplete || this.promised === undefined) return;
      for (const warning of this.redefinitions.add(code, cell.prompt)) console.error(warning);
    });
    await cell.finish(work);
    cell.signal.removeEventListener('abort', stopWaiting);
    if (this.promised !== undefined) this.declarations = isComplete ? this.promised : this.keepAssigned(code, before);
  }

  /** A cell starts by emptying every name that it declares. Those that it did not fill get their earlier values back. */
  private keepAssigned(code: string, before: Record<string, unknown>): string {
    const { locals } = this.executor;
    const reached = withoutUnassigned(code, (name) => locals[name] !== undefined);
    for (const name of Object.keys(before)) if (locals[name] === undefined) locals[name] = before[name];
    return this.compiler.declare(this.declarations, reached) ?? this.promised!;
  }
}
