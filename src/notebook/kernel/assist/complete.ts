// Tab. The compiler knows names and fields. What is only text to it, such as a problem's name, is added here.
import { readdirSync } from 'node:fs';
import type TypeScript from 'typescript';
import { messageOf, plainName } from '../../../core/errors';
import { nodesAt, parse } from '../compile/nodes';
import type { Handler } from '../patches/tslab';
import { ts } from '../patches/typescript';

export interface Completions {
  readonly matches: string[];
  readonly start: number;
  readonly end: number;
}

export async function complete(handler: Handler, code: string, cursor: number): Promise<Completions> {
  const [node] = nodesAt(parse(code), cursor);
  const fromCompiler = (): ReturnType<Handler['handleComplete']> =>
    handler.handleComplete({ code, cursor_pos: cursor });

  if (ts.isStringLiteralLike(node) && cursor > node.getStart() && (cursor < node.end || node.isUnterminated)) {
    const start = node.getStart() + 1;
    const typed = code.slice(start, cursor);
    const end = node.isUnterminated ? cursor : node.end - 1;
    if (/^\.\.?\//.test(typed)) return { matches: pathsFrom(typed), start, end };
    if (ts.isImportDeclaration(node.parent)) return { matches: startingWith(typed, ['mopso-workbook']), start, end };
    return { matches: startingWith(typed, (await namesFor(roleOf(node))) ?? fromCompiler().matches), start, end };
  }
  const typed = /[\w$]*$/.exec(code.slice(0, cursor))![0];
  const options = optionsAround(code, cursor - typed.length);
  if (options)
    return { matches: startingWith(typed, await optionNames(options)), start: cursor - typed.length, end: cursor };
  const { matches, cursor_start: start, cursor_end: end } = fromCompiler();
  return { matches: matches.filter((name) => !name.startsWith('__') || typed.startsWith('_')), start, end };
}

function startingWith(typed: string, names: readonly string[]): string[] {
  return names.filter((name) => plainName(name).startsWith(plainName(typed)));
}

function pathsFrom(typed: string): string[] {
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    const paths = entries.map((entry) => folder + entry.name + (entry.isDirectory() ? '/' : ''));
    return paths.filter((path) => path.startsWith(typed));
  } catch {
    return [];
  }
}

/** The field, variable or function that a value is given to, by itself or in a list. */
function roleOf({ parent }: TypeScript.Node): string {
  if (ts.isArrayLiteralExpression(parent)) return roleOf(parent);
  if (ts.isPropertyAssignment(parent) || ts.isVariableDeclaration(parent)) return parent.name.getText();
  return ts.isCallExpression(parent) ? parent.expression.getText() : '';
}

/** The lists are loaded at the first Tab that needs them, so that the kernel starts sooner. */
async function namesFor(role: string): Promise<string[] | undefined> {
  const list = /(^problems?|\bbenchmark)$/.test(role)
    ? (await import('../../../problems/benchmark.js')).BENCHMARKS
    : /^(algorithms?|baseline)$/.test(role)
      ? (await import('../../../algorithms/registry.js')).ALGORITHMS
      : /^indicators?$/.test(role)
        ? (await import('../../../indicators/registry.js')).INDICATORS
        : undefined;
  return list?.map(({ name }) => name);
}

/** The object after `options:`, if a field's name belongs at this position of it. */
function optionsAround(code: string, position: number): TypeScript.ObjectLiteralExpression | undefined {
  const [{ parent }] = nodesAt(parse(`${code.slice(0, position)}x${code.slice(position)}`), position + 1);
  const isField = parent && ts.isObjectLiteralElement(parent) && parent.getStart() === position;
  const object = isField ? parent.parent : undefined;
  return object && ts.isObjectLiteralExpression(object) && roleOf(object) === 'options' ? object : undefined;
}

/** Those of the algorithm that is named beside the options, or else of the default one and its variants. */
async function optionNames({ parent }: TypeScript.ObjectLiteralExpression): Promise<string[]> {
  const { findAlgorithm } = await import('../../../algorithms/registry.js');
  const siblings = ts.isObjectLiteralExpression(parent.parent) ? [...parent.parent.properties] : [];
  const given = siblings.filter(ts.isPropertyAssignment).find(({ name }) => name.getText() === 'algorithm');
  const name = given && ts.isStringLiteralLike(given.initializer) ? given.initializer.text : 'MOPSO_RS';
  try {
    // An algorithm lists its options, even those without a default, when it refuses one.
    findAlgorithm(name).resolveOptions({ '?': 0 });
  } catch (error) {
    return /^options: .* Known: (.*)$/.exec(messageOf(error))?.[1].split(', ') ?? [];
  }
  return [];
}
