import type TypeScript from 'typescript';
import { ts } from '../patches/typescript';

export function parse(code: string): TypeScript.SourceFile {
  return ts.createSourceFile('cell.ts', code, ts.ScriptTarget.Latest, true);
}

/** The nodes that hold a position or end at it, innermost first. */
export function nodesAt(node: TypeScript.Node, position: number): TypeScript.Node[] {
  let inner: TypeScript.Node | undefined;
  ts.forEachChild(node, (child) => {
    if (child.getWidth() > 0 && child.getStart() <= position && position <= child.end) inner = child;
  });
  return [...(inner ? nodesAt(inner, position) : []), node];
}
