import { z } from 'zod';
import type { Algorithm } from '../../core/algorithm';
import { check } from '../../core/check';

type Defaulted = 'minimumPopulation' | 'resolveOptions';

/** A rival, which has no options unless it gives their schema. */
export function baseline<Options>(
  definition: Omit<Algorithm<Options>, Defaulted> & { options?: z.ZodType<Options> },
): Algorithm<Options> {
  const { options = z.strictObject({}) as z.ZodType<Options>, ...rest } = definition;
  return { ...rest, minimumPopulation: 2, resolveOptions: (given) => check(options, given ?? {}, 'options') };
}
