// Checks at the door. Keep schemas out of exported types: notebook cells compile with a TypeScript too old for zod's.
import { z } from 'zod';
import { InputError, quote, unknownName } from './errors';
import { LIMITS } from './limits';

/** `value` with its defaults filled in, or an error that names the first bad field. `subject` names the whole. */
export function check<T>(schema: z.ZodType<T>, value: unknown, subject: string): T {
  const parsed = schema.safeParse(value, { reportInput: true, error: requirement });
  if (parsed.success) return parsed.data;
  // A misspelt key explains a missing one, so it is told first.
  const { issues } = parsed.error;
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const field = z.core.toDotPath(issue.path) || subject;
  if (issue.code === 'unrecognized_keys') {
    const { message } = unknownName('field', issue.keys[0], issue.message.split(',').filter(Boolean));
    throw new InputError(`${field}: ${message}`);
  }
  throw new InputError(
    `${field} ${issue.message}, ${issue.input === undefined ? 'but is missing' : `got ${quote(issue.input)}`}`,
  );
}

function requirement(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? `a ${issue.expected}`}`;
    case 'invalid_value':
      return `must be one of ${issue.values.map(quote).join(', ')}`;
    case 'too_small':
      return bound(issue.origin, issue.inclusive ? 'at least' : 'more than', issue.minimum);
    case 'too_big':
      return bound(issue.origin, issue.inclusive ? 'at most' : 'less than', issue.maximum);
    case 'unrecognized_keys':
      // Only the schema knows the right keys; `check` reads them back from here.
      return ['', ...Object.keys((issue.inst as z.ZodObject).shape)].join(',');
    default:
      return 'is not valid';
  }
}

const KINDS: Record<string, string> = {
  number: 'a finite number',
  int: 'a whole number',
  boolean: 'true or false',
  string: 'text',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

function bound(origin: string, relation: string, limit: number | bigint): string {
  if (origin !== 'array' && origin !== 'string') return `must be ${relation} ${limit}`;
  const unit = origin === 'array' ? 'item' : 'character';
  return `must have ${relation} ${limit} ${unit}${limit === 1 ? '' : 's'}`;
}

export function wholeNumber(min: number, max: number): z.ZodNumber {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.number({ error }).refine((value) => Number.isInteger(value) && value >= min && value <= max, { error });
}

export function numberBetween(min: number, max: number): z.ZodNumber {
  const error = `must be a number from ${min} to ${max}`;
  return z.number({ error }).min(min, { error }).max(max, { error });
}

/** The fields of `CallSettings`, which a problem and a run both take. */
export function callFields(): Record<'concurrency' | 'timeout' | 'retries', z.ZodOptional<z.ZodNumber>> {
  return {
    concurrency: wholeNumber(1, LIMITS.concurrency).optional(),
    timeout: z.number().positive().max(LIMITS.timeout).optional(),
    retries: wholeNumber(0, LIMITS.retries).optional(),
  };
}

export function aFunction<T>(error = 'must be a function'): z.ZodType<T> {
  return z.custom<T>((value) => typeof value === 'function', { error });
}

export function anAbortSignal(): z.ZodType<AbortSignal> {
  const isSignal = (value: unknown): boolean => typeof (value as AbortSignal | null)?.throwIfAborted === 'function';
  return z.custom<AbortSignal>(isSignal, { error: 'must be an AbortSignal' });
}

/** A plain or typed array. Its items are not checked. */
export function isList<T = unknown>(value: unknown): value is ArrayLike<T> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

const json = z.json();

/** Whether JSON can hold it as it is. */
export function isJson(value: unknown): boolean {
  return json.safeParse(value).success;
}

export function aRevision(): z.ZodType<string | number> {
  return z.union([z.string().min(1).max(200), z.number()], 'must be a short text or a number');
}
