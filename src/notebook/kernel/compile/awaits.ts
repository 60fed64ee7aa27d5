import type TypeScript from 'typescript';
import { ts } from './typescript';

/** Passes the value of each of a compiled cell's top-level `await`s through the function that `guard` evaluates to. */
export function guardAwaits(code: string, guard: string): string {
  const file = ts.createSourceFile('cell.js', `export {};${code}`, ts.ScriptTarget.Latest, true);
  const insertions: [position: number, text: string][] = [];
  const visit = (node: TypeScript.Node): void => {
    if (ts.isFunctionLike(node)) return;
    if (ts.isAwaitExpression(node)) insertions.push([node.getStart(), '__unlessStopped(']);
    ts.forEachChild(node, visit);
    if (ts.isAwaitExpression(node)) insertions.push([node.end, ')']);
  };
  visit(file);
  const guarded = insertions.reduceRight((text, [at, added]) => text.slice(0, at) + added + text.slice(at), file.text);
  return guarded.replace('export {};', () => `const __unlessStopped = ${guard};`);
}
