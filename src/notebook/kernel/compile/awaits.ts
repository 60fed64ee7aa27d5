// tslab lets a stopped cell run on after its next top-level `await`. Ours ends there, and knows where it was waiting.
import type TypeScript from 'typescript';
import { ts } from '../patches/typescript';
import type { Transformer } from './names';

export interface AwaitGuard {
  /** Each passes its value on. */
  pause(line: number, awaited?: unknown): unknown;
  resume(result?: unknown): unknown;
}

const [GUARD, MAKER] = ['__awaitGuard', '__mopsoAwaitGuard'];

/** `make` is called as each cell starts. */
export function installAwaitGuard(make: () => AwaitGuard): void {
  Object.defineProperty(globalThis, MAKER, { value: make });
}

const isWaiting = (node: TypeScript.Node): boolean =>
  ts.isAwaitExpression(node) || (ts.isForOfStatement(node) && node.awaitModifier !== undefined);

export function hasTopLevelAwait(node: TypeScript.Node): boolean {
  return !ts.isFunctionLike(node) && (isWaiting(node) || ts.forEachChild(node, hasTopLevelAwait) === true);
}

export const guardAwaits: Transformer = (context) => (file) => {
  if (!hasTopLevelAwait(file)) return file;
  const { factory } = context;
  const call = (method: keyof AwaitGuard, ...args: TypeScript.Expression[]): TypeScript.Expression =>
    factory.createCallExpression(
      factory.createPropertyAccessExpression(factory.createIdentifier(GUARD), method),
      [],
      args,
    );
  // Counted from 0, which makes up for tslab's prefix.
  const lineOf = (node: TypeScript.Node): number =>
    file.getLineAndCharacterOfPosition(ts.getOriginalNode(node).getStart(file)).line;

  const visit = (visited: TypeScript.Node): TypeScript.Node => {
    if (ts.isFunctionLike(visited)) return visited;
    const node = ts.visitEachChild(visited, visit, context);
    if (!isWaiting(node)) return node;
    const { expression } = node as TypeScript.AwaitExpression | TypeScript.ForOfStatement;
    const paused = call('pause', factory.createNumericLiteral(lineOf(node)), expression);
    if (!ts.isForOfStatement(node)) return call('resume', factory.updateAwaitExpression(node as never, paused));
    const body = factory.createBlock([factory.createExpressionStatement(call('resume')), node.statement]);
    return factory.updateForOfStatement(node, node.awaitModifier, node.initializer, paused, body);
  };
  const guard = factory.createCallExpression(factory.createIdentifier(MAKER), [], []);
  const declaration = factory.createVariableDeclaration(GUARD, undefined, undefined, guard);
  const { statements } = ts.visitEachChild(file, visit, context);
  return factory.updateSourceFile(file, [factory.createVariableStatement(undefined, [declaration]), ...statements]);
};
