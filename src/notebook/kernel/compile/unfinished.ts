// tslab forgets all that a cell declared if the cell fails. As in IPython, what was assigned by then is kept here.
import type TypeScript from 'typescript';
import { ts } from '../patches/typescript';
import { parse } from './nodes';

/** The cell without the declarations that it never reached. Types stay, as the rest may need them. */
export function withoutUnassigned(source: string, isAssigned: (name: string) => boolean): string {
  const reached = (node: TypeScript.Node): boolean => namesOf(node).some(isAssigned);
  const statements = parse(source).statements.flatMap((statement) => {
    if (!ts.isVariableStatement(statement)) {
      const isValue = ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement);
      const isDropped = isValue || ts.isEnumDeclaration(statement) || ts.isImportDeclaration(statement);
      return isDropped && !reached(statement) && !isOfTypes(statement) ? [] : statement.getText();
    }
    const { declarations, flags } = statement.declarationList;
    const keyword = flags & ts.NodeFlags.Const ? 'const' : flags & ts.NodeFlags.Let ? 'let' : 'var';
    return declarations.filter(reached).map((declaration) => `${keyword} ${declaration.getText()}`);
  });
  return statements.join('\n;');
}

function isOfTypes(statement: TypeScript.Statement): boolean {
  return ts.isImportDeclaration(statement) && statement.importClause?.isTypeOnly === true;
}

/** The names that a declaration binds. */
export function namesOf(node: TypeScript.Node | undefined): string[] {
  if (!node) return [];
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isImportDeclaration(node)) return [node.importClause, node.importClause?.namedBindings].flatMap(namesOf);
  const { name, elements } = node as { name?: TypeScript.Node; elements?: TypeScript.Node[] };
  return (elements ?? [name]).flatMap(namesOf);
}
