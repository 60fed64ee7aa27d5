import type { z } from 'zod';
import type { Algorithm } from '../../core/algorithm';
import { type AlgorithmDefinition, defineAlgorithm } from '../definition/define';
import { resolver } from '../definition/options';
import { selectionOption } from '../final-selection';

/** A rival, which has no options of its own unless it gives their schema. */
export function baseline<Options extends object>({
  options,
  ...rest
}: Omit<AlgorithmDefinition<Options>, 'options'> & {
  options?: z.ZodType<Options> & Pick<z.ZodObject, 'shape'>;
}): Algorithm {
  return defineAlgorithm({ ...rest, resolveOptions: resolver<Options>({ ...options?.shape, ...selectionOption }) });
}
