import { z } from 'zod';
import { aFunction, check } from '../core/check';
import { InputError, quote } from '../core/errors';
import { LIMITS } from '../core/limits';
import type { Problem, Variable } from '../core/problem';
import { checkPosition } from './position';

/** What `defineProblem` takes. */
export interface ProblemDefinition {
  readonly name?: string;
  readonly variables: readonly { readonly name: string; readonly min: number; readonly max: number }[];
  /** An objective is minimised unless its goal is 'max'. */
  readonly objectives: readonly { readonly name: string; readonly goal?: 'min' | 'max' }[];
  /** Receives the variables and returns the objectives, both in the order in which they are listed. */
  evaluate(x: number[]): ArrayLike<number> | { readonly objectives: ArrayLike<number> };
}

const name = z.string().min(1);

const definitionSchema = z.strictObject({
  name: name.default('problem'),
  variables: z
    // The bounds are judged afterwards, so that a refusal can name the variable.
    .array(z.strictObject({ name, min: z.unknown().optional(), max: z.unknown().optional() }))
    .min(1)
    .max(LIMITS.variables),
  objectives: z
    .array(z.strictObject({ name, goal: z.enum(['min', 'max']).default('min') }))
    .min(2)
    .max(LIMITS.objectives),
  evaluate: aFunction<ProblemDefinition['evaluate']>(),
});

/** Your own problem: real variables between bounds, and a function that gives the objectives. */
export function defineProblem(definition: ProblemDefinition): Problem {
  const { name, objectives, evaluate, ...given } = check(definitionSchema, definition, 'the problem');
  const variables = given.variables.map(checkBounds);
  checkNames([...variables, ...objectives]);
  return {
    name,
    variables,
    objectives,
    evaluate(x: readonly number[]): number[] {
      checkPosition(name, variables, x);
      // The function gets a copy, which it is free to change or keep.
      return objectivesOf(evaluate.call(definition, Array.from(x)), name);
    },
  };
}

function checkBounds(given: { name: string; min?: unknown; max?: unknown }): Variable {
  const subject = `variable ${quote(given.name)}`;
  const min = check(z.number(), given.min, `${subject}: min`);
  const max = check(z.number(), given.max, `${subject}: max`);
  if (min > max) throw new InputError(`${subject}: min must be at most max, got min ${min} and max ${max}`);
  if (max - min === Infinity) throw new InputError(`${subject}: max - min must be finite, got ${max} - ${min}`);
  return { name: given.name, min, max };
}

/** Variables and objectives become the columns of one table, so no two may share a name. */
function checkNames(columns: readonly { name: string }[]): void {
  const seen = new Set<string>();
  for (const { name } of columns) {
    if (seen.has(name)) {
      throw new InputError(`the name ${quote(name)} is used twice: each variable and objective needs its own`);
    }
    seen.add(name);
  }
}

/** The values are left as they are: a run counts NaN as a failed evaluation. */
function objectivesOf(returned: unknown, problem: string): number[] {
  const values = (returned as { objectives?: unknown } | null | undefined)?.objectives ?? returned;
  if (Array.isArray(values) || ArrayBuffer.isView(values)) return Array.from(values as ArrayLike<number>);
  const promise = returned as Promise<unknown> | null | undefined;
  const isPromise = typeof promise?.then === 'function';
  // The refusal below is the error to read; an unhandled rejection would end the process first.
  if (isPromise) promise.then(undefined, () => undefined);
  const got = isPromise ? 'a promise (it must not be async)' : quote(returned);
  throw new InputError(`${problem}: evaluate must return a list of objectives or { objectives }, got ${got}`);
}
