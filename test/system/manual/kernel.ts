// One real kernel for all pages, since starting one and loading plotly.js costs more than most pages do.
import { createRequire } from 'node:module';
import ts from 'typescript';
import { afterAll, afterEach } from 'vitest';
import { parse, withReports } from './stated';

// The built client, since it starts the built kernel.
const { KernelClient } = createRequire(__filename)('../../../dist/notebook/headless/client.js');

export function sharedKernel(folder: string) {
  let client;
  let isUsable = true;
  const declared = new Set<string>();

  async function stop(): Promise<void> {
    await client?.stop();
    [client, isUsable] = [undefined, true];
    declared.clear();
  }
  // A page that hangs or kills the kernel must not fail the pages after it.
  afterEach(() => (isUsable ? undefined : stop()));
  afterAll(stop);

  /** What the cell printed, and then its value. */
  async function run(source: string): Promise<string> {
    const { code, check } = withReports(source);
    const seen = { stdout: '', stderr: '', error: undefined };
    client ??= await KernelClient.start(folder);
    for (const name of parse(source).statements.flatMap(namesOf)) declared.add(name);
    isUsable = false;
    await client.execute(code, ({ type, content }) => {
      if (type === 'error') seen.error = content;
      else if (type === 'stream') seen[content.name] += content.text;
      else if (type === 'execute_result') seen.stdout += `${content.data['text/plain']}\n`;
    });
    isUsable = seen.error?.ename !== 'KernelDied';
    if (seen.error) throw new Error(seen.error.traceback.join('\n'));
    // A study goes on when some of its runs throw.
    if (/\d+ of \d+ runs failed/.test(seen.stderr)) throw new Error(seen.stderr);
    check(seen.stderr);
    return seen.stdout;
  }

  /** Empties every name that cells declared, so that a page cannot lean on the imports or variables of another. */
  async function forget(): Promise<void> {
    if (declared.size > 0) await run([...declared].map((name) => `const ${name}: unknown = undefined;`).join('\n'));
    declared.clear();
  }

  return { run, forget };
}

function namesOf(node: ts.Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(namesOf);
  if (ts.isImportDeclaration(node)) return node.importClause ? node.importClause.getChildren().flatMap(namesOf) : [];
  if (ts.isNamedImports(node) || ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) {
    return [...node.elements].flatMap(namesOf);
  }
  const { name } = node as ts.NamedDeclaration;
  return name ? namesOf(name) : [];
}
