// What the compiler has against a cell and the modules that it imports.
import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import type TypeScript from 'typescript';
import type { Place } from '../../../external/user-frames';
import { CELL_FILE, PREFIX } from '../patches/tslab';
import { ts } from '../patches/typescript';
import { adviceOn } from './advice';
import { nodesAt } from './nodes';
import { withSuggestion } from './suggest';

export interface Complaint extends Place {
  readonly code: number;
  readonly message: string;
  readonly length: number;
  readonly advice?: string;
}

export class CompileError extends Error {
  override readonly name = 'CompileError';

  constructor(readonly complaints: readonly Complaint[]) {
    const [{ file, line, column, message }] = complaints;
    super(`${existsSync(file) ? `${relative('.', file)} ` : ''}${line}:${column} - ${message}`);
  }
}

const AWAIT_OUTSIDE_ASYNC = 1308;
const ABOVE_NOTEBOOK_FOLDER = 6059;
/** A study names a module as './problem.ts', so an import may too. */
const ENDS_IN_TS = 5097;
const NO_CHECK = /^\s*(\/\/.*\n\s*|\/\*[^]*?\*\/\s*)*?\/\/\/?\s*@ts-nocheck\b/;

/** `promptOf` names the cell that a file stands for. */
export function complaintsAbout(
  program: TypeScript.Program,
  files: readonly TypeScript.SourceFile[],
  promptOf: (fileName: string) => string,
): Complaint[] {
  // What follows the first fault of syntax is mostly its echo.
  const [misspelt] = files.flatMap((file) => program.getSyntacticDiagnostics(file));
  const faults = misspelt ? [misspelt] : files.flatMap((file) => typeFaults(program, file));
  return faults.map((fault) => {
    const { file, start = 0, length = 0, code, messageText } = withSuggestion(program, fault);
    const isOnDisk = existsSync(file!.fileName);
    const end = file!.text.replace(/\nexport \{.*\}$/, '').trimEnd().length;
    const { line, character } = file!.getLineAndCharacterOfPosition(isOnDisk ? start : Math.min(start, end));
    return {
      ...{ file: isOnDisk ? resolve(file!.fileName) : promptOf(file!.fileName), column: character + 1, length, code },
      // A cell's first line is tslab's prefix.
      line: isOnDisk ? line + 1 : line,
      message: ts.flattenDiagnosticMessageText(messageText, '\n'),
      advice: adviceOn(fault, fault === misspelt),
    };
  });
}

function typeFaults(program: TypeScript.Program, file: TypeScript.SourceFile): TypeScript.Diagnostic[] {
  const isUnchecked = file.text.startsWith(PREFIX) && NO_CHECK.test(file.text.slice(PREFIX.length));
  const isAllowed = ({ code, start = 0 }: TypeScript.Diagnostic): boolean =>
    code === AWAIT_OUTSIDE_ASYNC
      ? file.fileName.endsWith(CELL_FILE) && !nodesAt(file, start).some(ts.isFunctionLike)
      : isUnchecked || code === ABOVE_NOTEBOOK_FOLDER || code === ENDS_IN_TS;
  const faults = program.getSemanticDiagnostics(file).filter((fault) => !isAllowed(fault));
  // Later cells know this one by its declarations. Nothing is declared from a file on disk.
  return faults.length > 0 || existsSync(file.fileName) ? faults : [...program.getDeclarationDiagnostics(file)];
}
