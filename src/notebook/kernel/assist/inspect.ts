// Shift-Tab and `name?`: a name's type and comment, and for a function the fields of the objects that it takes.
import type TypeScript from 'typescript';
import type { CellCompiler } from '../compile/converter';
import { nodesAt, parse } from '../compile/nodes';
import { type Handler, PREFIX } from '../patches/tslab';
import { ts } from '../patches/typescript';

const LONGEST_TYPE = 70;

/** Between a call's brackets, where no name says more, it describes the function. */
export function inspect(handler: Handler, compiler: CellCompiler, code: string, cursor: number): string | undefined {
  const nodes = nodesAt(parse(code), Math.min(cursor, code.trimEnd().length));
  const calls = nodes.filter((node) => ts.isCallExpression(node) || ts.isNewExpression(node));
  const positions = [...(ts.isIdentifier(nodes[0]) ? [nodes[0]] : []), ...calls.map(({ expression }) => expression)];
  for (const { end } of positions) {
    const text = handler.handleInspect({ code, cursor_pos: end - 1 }).data['text/plain'];
    if (!text || text === 'any') continue;
    const [name] = nodesAt(compiler.cell, PREFIX.length + end - 1);
    const summary = text.replace(/^(\(alias\) )?(function )?/, '').replace(/\nimport \S+/, '');
    return [summary, ...parametersOf(compiler.program.getTypeChecker(), name)].join('\n\n');
  }
  return undefined;
}

function parametersOf(checker: TypeScript.TypeChecker, name: TypeScript.Node): string[] {
  const [signature] = checker.getTypeAtLocation(name).getCallSignatures();
  const typeOf = (symbol: TypeScript.Symbol): TypeScript.Type => checker.getTypeOfSymbolAtLocation(symbol, name);
  const describe = (field: TypeScript.Symbol): string => {
    const type = checker.typeToString(typeOf(field));
    const comment = ts.displayPartsToString(field.getDocumentationComment(checker)).replace(/\s+/g, ' ');
    const mark = field.flags & ts.SymbolFlags.Optional ? '?' : '';
    const shown = type.length > LONGEST_TYPE ? `${type.slice(0, LONGEST_TYPE)}…` : type;
    return `  ${field.name}${mark}: ${shown}${comment && `\n      ${comment}`}`;
  };
  return (signature?.parameters ?? []).flatMap((parameter) => {
    const type = typeOf(parameter);
    const fields = type.flags & ts.TypeFlags.Object && !type.getNumberIndexType() ? type.getProperties() : [];
    return fields.length > 0 ? [[`${parameter.name}:`, ...fields.map(describe)].join('\n')] : [];
  });
}
