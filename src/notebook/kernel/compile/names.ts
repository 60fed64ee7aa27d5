import type TypeScript from 'typescript';
import { ts } from './typescript';

type Transformer = TypeScript.TransformerFactory<TypeScript.SourceFile>;

const EARLIER_CELLS = '/__prev__.d.ts';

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
