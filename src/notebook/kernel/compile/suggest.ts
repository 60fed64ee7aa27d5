import type TypeScript from 'typescript';
import { unknownName } from '../../../core/errors';
import { ts } from '../patches/typescript';
import { nodesAt } from './nodes';

const UNKNOWN_PROPERTY = /may only specify known properties, and .* does not exist in type/;

/** The compiler suggests only very near spellings. For any other unknown option, this names the right ones. */
export function withSuggestion(program: TypeScript.Program, fault: TypeScript.Diagnostic): TypeScript.Diagnostic {
  const { file, start = 0, length = 0 } = fault;
  if (!file || !UNKNOWN_PROPERTY.test(ts.flattenDiagnosticMessageText(fault.messageText, '\n'))) return fault;
  const property = nodesAt(file, start).find(ts.isObjectLiteralElement);
  if (!property?.name || !ts.isObjectLiteralExpression(property.parent)) return fault;
  if (property.getStart() !== start || property.end < start + length) return fault;

  const checker = program.getTypeChecker();
  const expected = checker.getContextualType(property.parent);
  const shapes = expected?.isUnion() ? expected.types : expected ? [expected] : [];
  const known = shapes
    .filter((shape) => shape.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !shape.getNumberIndexType())
    .flatMap((shape) => shape.getProperties().map(({ name }) => name));
  const given = property.name.getText().replace(/^['"]|['"]$/g, '');
  if (known.length === 0 || known.includes(given)) return fault;
  return { ...fault, messageText: unknownName('option', given, [...new Set(known)]).message };
}
