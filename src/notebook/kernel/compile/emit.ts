// Turns cells into scripts whose lines can be traced back. tslab does it in two steps: to JavaScript, then to CommonJS.
import { existsSync } from 'node:fs';
import type TypeScript from 'typescript';
import { nameScript, type Trace, traceBy } from '../../../external/user-frames';
import { type Amendments, CELL_FILE } from '../patches/tslab';
import { ts } from '../patches/typescript';
import { guardAwaits } from './awaits';
import { adoptModule } from './modules';
import { mendEarlierNames, shareVariables } from './names';

/** `promptOf` names the cell that a file stands for. */
export function tracedEmit(promptOf: (fileName: string) => string): Pick<Amendments, 'amendEmit' | 'transpileModule'> {
  /** By the JavaScript of the first step, until the second takes it. */
  const firstSteps = new Map<string, { prompt: string; trace: Trace }>();

  function keepingMaps(prompt: string, write?: TypeScript.WriteFileCallback): TypeScript.WriteFileCallback {
    let sourceMap = '';
    return (name, text, ...rest) => {
      if (name.endsWith('.js.map')) return void (sourceMap = text);
      if (name.endsWith('.js')) firstSteps.set(text, { prompt, trace: traceBy(sourceMap, () => prompt) });
      write?.(name, text, ...rest);
    };
  }

  return {
    amendEmit: (builder) => (file, write, token, onlyDeclarations, transformers) => {
      // A file on disk is left to our loader.
      if (!file || existsSync(file.fileName)) {
        if (file) adoptModule(file.fileName);
        return { emitSkipped: true, diagnostics: [] };
      }
      const names = mendEarlierNames(builder.getProgram().getTypeChecker());
      const ours = file.fileName.endsWith(CELL_FILE) ? [names, guardAwaits, shareVariables] : [];
      const after = [...ours, ...(transformers?.after ?? [])];
      const traced = keepingMaps(promptOf(file.fileName), write);
      return builder.emit(file, traced, token, onlyDeclarations, { ...transformers, after });
    },

    transpileModule(code, options) {
      const first = firstSteps.get(code);
      if (!first) return ts.transpileModule(code, options);
      firstSteps.delete(code);
      const compilerOptions = { ...options.compilerOptions, sourceMap: true };
      const { outputText, sourceMapText } = ts.transpileModule(code, { ...options, compilerOptions });
      const second = traceBy(sourceMapText!, () => first.prompt);
      const trace: Trace = (place) => {
        const between = second(place);
        const source = between && first.trace(between);
        // Less the line of tslab's prefix.
        return source && { ...source, line: source.line - 1 };
      };
      return { outputText: nameScript(outputText, first.prompt, trace) };
    },
  };
}
