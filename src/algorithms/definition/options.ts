// An algorithm's own options, which are checked by the kind of their defaults.
import { z } from 'zod';
import { check, isJson } from '../../core/check';
import { copyOf, stated } from '../../core/fields';

/** Options go into stores, journals and other threads, so they are what JSON can hold. */
const optionValue = z.custom(isJson, {
  error: 'must be a finite number, text, true or false, or a list or object of those',
});

export const defaultsSchema = z.record(z.string(), optionValue).default({});

export function schemasOf(defaults: Record<string, unknown>): Record<string, z.ZodType> {
  const fields = Object.entries(defaults).map(([name, value]) => [name, kindOf(value).default(() => copyOf(value))]);
  return Object.fromEntries(fields);
}

function kindOf(value: unknown): z.ZodType {
  if (Array.isArray(value)) return z.array(optionValue);
  // Text may stand for a number, as 'auto' does.
  const text = z.union([z.string(), z.number()], 'must be text or a number');
  const kinds: Record<string, z.ZodType> = { number: z.number(), boolean: z.boolean(), string: text };
  return kinds[typeof value] ?? optionValue;
}

/** Checks given options by these fields. `presets` take the place of the fields' own defaults, and are checked now. */
export function resolver<Options>(
  fields: Record<string, z.ZodType>,
  presets: object = {},
): (given: unknown) => Options {
  const schema = z.strictObject(fields);
  const resolve = (given: unknown): Options => stated(check(schema, given ?? {}, 'options')) as Options;
  if (Object.keys(presets).length === 0) return resolve;
  resolve(presets);
  return (given) => {
    // First as given, so that a fault is named in the user's own terms.
    resolve(given);
    return resolve({ ...presets, ...stated(given ?? {}) });
  };
}
