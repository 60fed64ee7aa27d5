// A function sees the latest value of a name from another cell, but keeps the constants and functions of its own cell.
// In Python it would follow both, so a later cell that declares such a name again is told.
import type TypeScript from 'typescript';
import { ts } from '../patches/typescript';
import { parse } from './nodes';
import { outerNamesOf } from './outer-names';
import { namesOf } from './unfinished';

interface Definition {
  readonly node: TypeScript.Node;
  readonly prompt: string;
}

export class Redefinitions {
  private readonly latest = new Map<string, Definition>();

  /** Takes a cell that has run, and gives a warning for each name whose earlier value is still in use. */
  add(source: string, prompt: string): string[] {
    const definitions = parse(source)
      .statements.flatMap(declarationsIn)
      .flatMap((node) => namesOf(node).map((name) => ({ name, node })));
    const replaced = definitions.map(({ name }) => ({ name, earlier: this.latest.get(name) }));
    for (const { name, node } of definitions) this.latest.set(name, { node, prompt });
    return replaced.flatMap(({ name, earlier }) => {
      const user = earlier && isCopied(earlier.node) && this.userOf(name, earlier.node.getSourceFile());
      if (!user) return [];
      return `Warning: ${user}, from ${earlier.prompt}, still uses the ${name} of that cell. To change it there too, edit that cell and run it again.`;
    });
  }

  private userOf(name: string, cell: TypeScript.SourceFile): string | undefined {
    const uses = (node: TypeScript.Node): boolean | undefined =>
      ts.isFunctionLike(node)
        ? outerNamesOf(asCode(node)).some((use) => use.name === name)
        : ts.forEachChild(node, uses);
    const mayUse = (node: TypeScript.Node): boolean => node.getSourceFile() === cell && node.getText().includes(name);
    return [...this.latest].find(([, { node }]) => mayUse(node) && uses(node))?.[0];
  }
}

function declarationsIn(statement: TypeScript.Statement): readonly TypeScript.Node[] {
  if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
  return ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) ? [statement] : [];
}

/** A `let` or a `var` has one home for all cells. */
function isCopied(node: TypeScript.Node): boolean {
  return !ts.isVariableDeclaration(node) || (node.parent.flags & ts.NodeFlags.Const) !== 0;
}

function asCode(node: TypeScript.Node): string {
  return ts.isClassElement(node) ? `(class { ${node.getText()} })` : node.getText();
}
