import type TypeScript from 'typescript';
import { EARLIER_CELLS } from '../patches/tslab';
import { ts } from '../patches/typescript';

export type Transformer = TypeScript.TransformerFactory<TypeScript.SourceFile>;

/**
 * tslab rewrites a name that an earlier cell declared as `exports.name`. It overlooks the variable in `{ name }`, and
 * takes the property in `const { name: other } = earlier` for one. This prepares both, so that they come out right.
 */
export function mendEarlierNames(checker: TypeScript.TypeChecker): Transformer {
  const isFromEarlierCell = (node: TypeScript.Node): boolean | undefined =>
    checker
      .getShorthandAssignmentValueSymbol(node)
      ?.declarations?.some((declaration) => declaration.getSourceFile().fileName.endsWith(EARLIER_CELLS));

  return (context) => {
    const { factory } = context;
    const visit = (visited: TypeScript.Node): TypeScript.Node => {
      const node = ts.visitEachChild(visited, visit, context);
      if (ts.isBindingElement(node) && node.propertyName && ts.isIdentifier(node.propertyName)) {
        const property = factory.createStringLiteral(node.propertyName.text);
        return factory.updateBindingElement(node, node.dotDotDotToken, property, node.name, node.initializer);
      }
      if (!ts.isShorthandPropertyAssignment(node) || !isFromEarlierCell(node)) return node;
      const variable = factory.createPropertyAccessExpression(factory.createIdentifier('exports'), node.name.text);
      const fallback = node.objectAssignmentInitializer;
      const value = fallback ? factory.createAssignment(variable, fallback) : variable;
      return factory.createPropertyAssignment(node.name.text, value);
    };
    return (file) => ts.visitEachChild(file, visit, context);
  };
}

/**
 * tslab copies each top-level variable out of its cell, so the cell's own functions would miss what a later cell
 * assigns to it. An exported `let` has one home. Each variable also gets a statement of its own, after which it is kept.
 */
export const shareVariables: Transformer =
  ({ factory }) =>
  (file) => {
    const exported = [factory.createModifier(ts.SyntaxKind.ExportKeyword)];
    const statements = file.statements.flatMap((statement) => {
      if (!ts.isVariableStatement(statement)) return statement;
      const { declarations, flags } = statement.declarationList;
      const modifiers = flags & ts.NodeFlags.Const ? statement.modifiers : exported;
      return declarations.map((declaration) =>
        factory.createVariableStatement(modifiers, factory.createVariableDeclarationList([declaration], flags)),
      );
    });
    return factory.updateSourceFile(file, statements);
  };
