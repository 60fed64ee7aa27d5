// The values that a cell states in comments, as in `hypervolume(front, [1, 1]); // 0.25`.
//
// A comment after `console.log` always states what is printed. After another statement it states the value if it reads
// as one, and is otherwise a remark. A comma may lead on to a remark. `…` stands for further digits, items, fields or
// text, a field without a value may hold anything, and a fraction of three digits or more may be rounded.
import { format } from 'node:util';
import ts from 'typescript';

const MARK = 'stated value: ';
const TO_JSON = `(_, v) => ArrayBuffer.isView(v) ? Array.from(v as any) : typeof v === 'number' && !isFinite(v) ? String(v) : v`;
const REMARK = /^(.+?)(?:[,:] (?:since|so|as|which|because|the|an?) [^\]}]*)?$/;
const STARTS_AS_VALUE = /^(?:[[{'"]|(?:-?\d[\d.e+-]*…?|-?Infinity|NaN|true|false|null)(?:$|[,:] ))/;

export const parse = (code: string) => ts.createSourceFile('cell.ts', code, ts.ScriptTarget.Latest, true);
const isLog = (node: ts.Node): node is ts.CallExpression =>
  ts.isCallExpression(node) && node.expression.getText() === 'console.log';

/** The cell with each such statement also reporting its value, and a check of what that cell wrote to standard error. */
export function withReports(code: string): { code: string; check(stderr: string): void } {
  const stated: string[] = [];
  const report = (values: string) =>
    `console.error('${MARK}' + JSON.stringify([${stated.length - 1}, ${values}], ${TO_JSON}))`;
  let changed = code;

  // From the end, so that the places of earlier statements stay right.
  for (const statement of [...parse(code).statements].reverse()) {
    const [, comment] = /^ *\/\/ (.+)/.exec(code.slice(statement.end)) ?? [];
    const expression = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    const prints = expression && isLog(expression);
    if (!comment || !(prints || STARTS_AS_VALUE.test(comment))) continue;
    stated.push(comment);
    let text: string;
    if (prints) {
      text = `((...all) => { console.log(...all); ${report('all')}; })(${expression.arguments.map((a) => a.getText())});`;
    } else if (expression) text = `${report(`[${expression.getText()}]`)};`;
    else if (ts.isVariableStatement(statement)) {
      text = `${statement.getText()} ${report(`[${statement.declarationList.declarations.at(-1).name.getText()}]`)};`;
    } else throw new Error(`"${comment}" cannot be checked: state a value after an expression or a declaration`);
    changed = changed.slice(0, statement.getStart()) + text + changed.slice(statement.end);
  }

  function check(stderr: string): void {
    const reports = stderr.split('\n').filter((line) => line.startsWith(MARK));
    const found = new Map<number, unknown[]>(reports.map((line) => JSON.parse(line.slice(MARK.length))));
    for (const [i, comment] of stated.entries()) {
      const values = found.get(i) ?? [];
      if (!states(comment, values)) throw new Error(`the comment says ${comment}, but it gives ${format(...values)}`);
    }
  }
  return { code: changed, check };
}

export function states(comment: string, values: unknown[]): boolean {
  const [, said] = REMARK.exec(comment)!;
  if ([comment, said].some((text) => isText(text, format(...values)))) return true;
  if (values.length !== 1 || !STARTS_AS_VALUE.test(said)) return false;
  // TypeScript can parse `0.7071!` and `...more`, which stand for the two uses of `…`.
  const source = said.replace(/'[^']*'|(\d)?…/g, (all, digit) =>
    all[0] === "'" ? all : digit ? `${digit}!` : '...more',
  );
  const [statement] = parse(`(${source})`).statements;
  const { expression } = statement as ts.ExpressionStatement;
  return ts.isParenthesizedExpression(expression) && isValue(expression.expression, values[0]);
}

export function isText(said: string, text: string): boolean {
  const pattern = said.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('…', '[^]*');
  return new RegExp(`^${pattern}$`).test(text);
}

function isValue(said: ts.Node, value: unknown): boolean {
  if (ts.isStringLiteral(said)) return typeof value === 'string' && isText(said.text, value);
  if (ts.isNonNullExpression(said))
    return typeof value === 'number' && `${value}`.startsWith(said.expression.getText());
  if (ts.isArrayLiteralExpression(said)) {
    const items = said.elements.filter((item) => !ts.isSpreadElement(item));
    if (!Array.isArray(value) || (items.length === said.elements.length && items.length !== value.length)) return false;
    return items.every((item, i) => isValue(item, value[i]));
  }
  if (ts.isObjectLiteralExpression(said)) {
    const fields = said.properties.filter((field) => !ts.isSpreadAssignment(field));
    if (typeof value !== 'object' || value === null) return false;
    if (fields.length === said.properties.length && fields.length !== Object.keys(value).length) return false;
    return fields.every((field) => {
      const name = (field.name as ts.Identifier).text;
      return name in value && (!ts.isPropertyAssignment(field) || isValue(field.initializer, value[name]));
    });
  }
  const text = said.getText();
  if (typeof value !== 'number') return text === String(value);
  const digits = text.replace(/^-?[0.]*|\.|e.*/g, '').length;
  return Number(text) === Number(value.toPrecision(text.includes('.') && digits >= 3 ? digits : 12));
}
