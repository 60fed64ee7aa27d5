// Finds the names that a compiled function takes from the code around it, so that it can go to a thread with them.
import type TypeScript from 'typescript';
import type { OuterName } from '../../../external/cells/kernel';
import { ts } from '../patches/typescript';
import { parse } from './nodes';

export function outerNamesOf(code: string): OuterName[] {
  const file = parse(code);
  const checker = checkerOf(file);
  const names: OuterName[] = [];
  const visit = (node: TypeScript.Node): void => {
    if (isOuter(node, checker)) {
      const { parent } = node;
      const access = ts.isPropertyAccessExpression(parent) ? parent : undefined;
      names.push({ name: node.getText(), field: access?.name.text, isWritten: isAssigned(access ?? node) });
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return names;
}

/** With no library and no other file, every name that it cannot resolve is an outer one. */
function checkerOf(file: TypeScript.SourceFile): TypeScript.TypeChecker {
  const options = { noLib: true, noResolve: true, types: [] };
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  return ts.createProgram([file.fileName], options, host).getTypeChecker();
}

function isOuter(node: TypeScript.Node, checker: TypeScript.TypeChecker): boolean {
  const bindsThis = (each: TypeScript.Node): boolean =>
    ts.isClassLike(each) || (ts.isFunctionLike(each) && !ts.isArrowFunction(each));
  if (node.kind === ts.SyntaxKind.SuperKeyword) return !ts.findAncestor(node, ts.isClassLike);
  if (node.kind === ts.SyntaxKind.ThisKeyword) return !ts.findAncestor(node, bindsThis);
  if (!ts.isIdentifier(node)) return false;
  if (node.text === 'arguments') return !ts.findAncestor(node, bindsThis);
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === node) {
    return !checker.getShorthandAssignmentValueSymbol(parent)?.declarations?.length;
  }
  const { name, propertyName, label } = parent as Partial<Record<'name' | 'propertyName' | 'label', TypeScript.Node>>;
  return ![name, propertyName, label].includes(node) && !checker.getSymbolAtLocation(node)?.declarations?.length;
}

function isAssigned(node: TypeScript.Node): boolean {
  const { parent } = node;
  const { SyntaxKind: Kind } = ts;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === node && kind >= Kind.FirstAssignment && kind <= Kind.LastAssignment;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === Kind.PlusPlusToken || parent.operator === Kind.MinusMinusToken;
  }
  if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
  // As in `[a, b] = pair` and `({ a } = point)`.
  const inPattern = [
    ...[Kind.ParenthesizedExpression, Kind.ArrayLiteralExpression, Kind.ObjectLiteralExpression, Kind.SpreadElement],
    ...[Kind.PropertyAssignment, Kind.ShorthandPropertyAssignment, Kind.SpreadAssignment],
  ];
  return inPattern.includes(parent.kind) && isAssigned(parent);
}
