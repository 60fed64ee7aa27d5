// The values that a cell declares at its top level, and where each stands in its source.
import type TypeScript from 'typescript';
import { ts } from '../kernel/patches/typescript';
import { type Kind, kindOf } from './kind';

export interface Parameter {
  /** `runs`, or `budget.iterations` for a field of an object. */
  readonly name: string;
  readonly kind: Kind;
  /** The value's source, without an `as const` or the like. It is empty for `let runs;`. */
  readonly code: string;
  readonly start: number;
  readonly end: number;
}

type Expression = TypeScript.Expression;

const FILE = 'cell.ts';

export function parametersOf(source: string): Parameter[] {
  const { file, checker } = compile(source);

  function* declared(name: TypeScript.BindingName, value?: Expression, type?: TypeScript.Type): Generator<Parameter> {
    if (ts.isIdentifier(name)) return yield* value ? valued(name.text, value, type) : [];
    const whole = value && bare(value);
    for (const [index, element] of name.elements.entries()) {
      if (!whole || !ts.isBindingElement(element) || element.dotDotDotToken) continue;
      const key = ts.isArrayBindingPattern(name) ? String(index) : (element.propertyName ?? element.name).getText();
      const part = ts.isArrayLiteralExpression(whole) ? itemsOf(whole)[index] : fieldsOf(whole).get(key);
      yield* declared(element.name, part, fieldType(type, key));
    }
  }

  function* valued(name: string, value: Expression, annotated?: TypeScript.Type): Generator<Parameter> {
    const node = bare(value);
    const cast = ts.isAssertionExpression(value) || ts.isSatisfiesExpression(value) ? value.type : undefined;
    const stated =
      annotated ?? (cast && !ts.isConstTypeReference(cast) ? checker.getTypeFromTypeNode(cast) : undefined);
    // An imported type is unknown here, and the value is then the better guide.
    const written = stated && !isUnresolved(stated) ? stated : undefined;
    const unknown = !written && hasCall(node) ? 'code' : 'anything';
    const kind = kindOf(written ?? checker.getTypeAtLocation(node), { checker, isWritten: Boolean(written), unknown });
    yield { name, kind, code: node.getText(), start: node.getStart(), end: node.end };
    for (const [key, field] of fieldsOf(node)) yield* valued(`${name}.${key}`, field, fieldType(written, key));
  }

  function fieldType(type: TypeScript.Type | undefined, key: string): TypeScript.Type | undefined {
    const field = type?.getProperty(key);
    return field && checker.getTypeOfSymbol(field);
  }

  const declarations = file.statements.filter(ts.isVariableStatement).flatMap((s) => s.declarationList.declarations);
  return declarations.flatMap(({ name, initializer, type: annotation, end }) => {
    const type = annotation && checker.getTypeFromTypeNode(annotation);
    if (initializer || !ts.isIdentifier(name)) return [...declared(name, initializer, type)];
    const kind = kindOf(type ?? checker.getAnyType(), { checker, isWritten: true, unknown: 'anything' });
    return { name: name.text, kind, code: '', start: end, end };
  });
}

/** The cell alone: reading the types of its imports would take seconds. */
function compile(source: string): { file: TypeScript.SourceFile; checker: TypeScript.TypeChecker } {
  const options = { lib: ['lib.es5.d.ts'], types: [], noResolve: true, strictNullChecks: true };
  const file = ts.createSourceFile(FILE, `${source}\nexport {};`, ts.ScriptTarget.Latest, true);
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => (name === FILE ? file : getSourceFile(name, ...rest));
  return { file, checker: ts.createProgram([FILE], options, host).getTypeChecker() };
}

function isUnresolved(type: TypeScript.Type): boolean {
  return (type.flags & ts.TypeFlags.Any) !== 0 && (type as { intrinsicName?: string }).intrinsicName !== 'any';
}

function bare(value: Expression): Expression {
  const isWrapped =
    ts.isAssertionExpression(value) || ts.isSatisfiesExpression(value) || ts.isParenthesizedExpression(value);
  return isWrapped ? bare(value.expression) : value;
}

function hasCall(node: TypeScript.Node): boolean {
  return ts.isCallLikeExpression(node) || Boolean(ts.forEachChild(node, hasCall));
}

/** After a spread, no item's place is known. */
function itemsOf({ elements }: TypeScript.ArrayLiteralExpression): Expression[] {
  const spread = elements.findIndex(ts.isSpreadElement);
  return elements.slice(0, spread < 0 ? undefined : spread);
}

function fieldsOf(value: Expression): Map<string, Expression> {
  const fields = ts.isObjectLiteralExpression(value) ? value.properties.filter(ts.isPropertyAssignment) : [];
  return new Map(fields.flatMap(({ name, initializer }) => ('text' in name ? [[name.text, initializer]] : [])));
}
