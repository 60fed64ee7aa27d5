// What kind of data a parameter takes, read from its TypeScript type.
import type TypeScript from 'typescript';
import { ts } from '../kernel/patches/typescript';

export type Kind =
  | { is: 'number' | 'bigint' | 'boolean' | 'text' | 'anything' | 'code' }
  | { is: 'exactly'; value: string | number | null | undefined }
  | { is: 'list'; item: Kind }
  | { is: 'tuple'; items: Kind[] }
  | { is: 'object'; fields: Map<string, Kind> }
  | { is: 'either'; kinds: Kind[] };

export interface Reading {
  readonly checker: TypeScript.TypeChecker;
  /** A written type means what it says. In an inferred one, `30` stands for any number, and `[1, 2]` for any list. */
  readonly isWritten: boolean;
  /** What a type that the checker cannot know stands for. */
  readonly unknown: 'anything' | 'code';
}

// A type may refer to itself.
const DEEPEST = 6;

export function kindOf(type: TypeScript.Type, reading: Reading, depth = 0): Kind {
  const { checker, isWritten, unknown } = reading;
  const has = (flags: number): boolean => (type.flags & flags) !== 0;
  const inner = (part: TypeScript.Type): Kind => kindOf(part, reading, depth + 1);
  const { TypeFlags } = ts;
  if (depth > DEEPEST || has(TypeFlags.Never)) return { is: 'anything' };
  if (has(TypeFlags.Any | TypeFlags.Unknown)) return { is: unknown };
  if (has(TypeFlags.Null | TypeFlags.Undefined)) {
    return isWritten ? { is: 'exactly', value: has(TypeFlags.Null) ? null : undefined } : { is: 'anything' };
  }
  if (has(TypeFlags.EnumLike)) return { is: 'code' };
  if (isWritten && (type.isStringLiteral() || type.isNumberLiteral())) return { is: 'exactly', value: type.value };
  if (has(TypeFlags.BooleanLike)) return { is: 'boolean' };
  if (has(TypeFlags.NumberLike)) return { is: 'number' };
  if (has(TypeFlags.BigIntLike)) return { is: 'bigint' };
  if (has(TypeFlags.StringLike)) return { is: 'text' };
  if (type.isUnion()) {
    // The checker gives objects in one list each other's fields, as undefined.
    return either(type.types.filter(({ flags }) => isWritten || !(flags & TypeFlags.Undefined)).map(inner));
  }
  if (checker.isArrayType(type) || checker.isTupleType(type)) {
    const items = checker.getTypeArguments(type as TypeScript.TypeReference).map(inner);
    const target = (type as TypeScript.TupleTypeReference).target;
    const isFixed = isWritten && checker.isTupleType(type) && target.minLength === items.length;
    if (items.some(({ is }) => is === 'code')) return { is: 'code' };
    return isFixed ? { is: 'tuple', items } : { is: 'list', item: either(items) };
  }
  const members = type.getProperties();
  // A function, or an object with methods such as a Map.
  if (type.getCallSignatures().length > 0 || members.some(({ flags }) => flags & ts.SymbolFlags.Method)) {
    return { is: 'code' };
  }
  return { is: 'object', fields: new Map(members.map((field) => [field.name, inner(checker.getTypeOfSymbol(field))])) };
}

function either(all: Kind[]): Kind {
  const kinds = all.filter(
    (kind, at) => 'fields' in kind || all.findIndex((k) => describe(k) === describe(kind)) === at,
  );
  if (kinds.length <= 1) return kinds[0] ?? { is: 'anything' };
  // Any word passes for text, so that is tried last.
  return { is: 'either', kinds: kinds.sort((a, b) => Number(a.is === 'text') - Number(b.is === 'text')) };
}

const NAMES = {
  number: ['a number', 'numbers'],
  bigint: ['a whole number', 'whole numbers'],
  boolean: ['true or false', 'true or false'],
  text: ['text', 'texts'],
  object: ['an object', 'objects'],
  anything: ['a value', 'values'],
  code: ['code', 'code'],
};

/** The kind as a message names it: `a list of lists of numbers`. */
export function describe(kind: Kind, isPlural = false): string {
  const list = isPlural ? 'lists' : 'a list';
  if (kind.is === 'exactly') return String(JSON.stringify(kind.value));
  if (kind.is === 'list') return `${list} of ${describe(kind.item, true)}`;
  if (kind.is === 'tuple') return `${list} [${kind.items.map((item) => describe(item)).join(', ')}]`;
  if (kind.is === 'either') return [...new Set(kind.kinds.map((each) => describe(each, isPlural)))].join(' or ');
  return NAMES[kind.is][Number(isPlural)];
}
