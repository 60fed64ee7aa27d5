// What Python and MATLAB users write that is valid JavaScript, and silently means something else.
import type TypeScript from 'typescript';
import { ts } from '../patches/typescript';

/** A warning for each kind of trap in the cell, with its first line. */
export function trapsIn(cell: TypeScript.SourceFile, checker: TypeScript.TypeChecker): string[] {
  const lines = new Map<string, number>();
  const visit = (node: TypeScript.Node): void => {
    const trap = trapAt(node, (each) => checker.typeToString(checker.getTypeAtLocation(each)));
    // Counted from 0, which makes up for tslab's prefix.
    if (trap && !lines.has(trap)) lines.set(trap, cell.getLineAndCharacterOfPosition(node.getStart(cell)).line);
    ts.forEachChild(node, visit);
  };
  visit(cell);
  return [...lines].map(([trap, line]) => `Warning, line ${line}: ${trap}`);
}

function trapAt(node: TypeScript.Node, typeOf: (node: TypeScript.Node) => string): string | undefined {
  const { CaretToken, MinusToken } = ts.SyntaxKind;
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === CaretToken) {
    // `^` binds loosely, so the 2 of `x^2 + 1` is only the start of its right side.
    if (/^([2-9]|\d*\.\d+)(?![\w.])/.test(node.right.getText()))
      return '^ is not a power here. Write x * x, or math.pow(x, 2).';
  }
  if (ts.isElementAccessExpression(node) && ts.isPrefixUnaryExpression(node.argumentExpression)) {
    const { operator, operand } = node.argumentExpression;
    if (operator === MinusToken && ts.isNumericLiteral(operand))
      return 'a negative index gives undefined. Write list.at(-1).';
  }
  if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) && node.arguments.length === 0) {
    const { name, expression } = node.expression;
    if (name.text === 'sort' && /^(readonly )?number\[\]$/.test(typeOf(expression))) {
      return 'sort() orders numbers as text, with 10 before 2. Write sort((a, b) => a - b).';
    }
  }
  if (ts.isForInStatement(node) && /(\[\]|^Float64Array)$/.test(typeOf(node.expression))) {
    return 'for … in gives the indices, as text. For the items, write for (const item of list).';
  }
  return undefined;
}
