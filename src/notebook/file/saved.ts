// The outputs that a notebook's file holds from an earlier execution.
import { z } from 'zod';
import { check } from '../../core/check';
import { InputError, messageOf } from '../../core/errors';
import { joinLines, type NotebookCell, type Output } from './notebook';

const count = z.number().nullable().catch(null);
const bundle = { data: z.record(z.string(), z.unknown()), metadata: z.looseObject({}).catch({}) };

const storedOutput = z.discriminatedUnion('output_type', [
  z.object({ name: z.string(), output_type: z.literal('stream'), text: z.union([z.string(), z.array(z.string())]) }),
  z.object({ ename: z.string(), evalue: z.string(), output_type: z.literal('error'), traceback: z.array(z.string()) }),
  z.object({ ...bundle, output_type: z.literal('display_data') }),
  z.object({ ...bundle, execution_count: count, output_type: z.literal('execute_result') }),
]);

const storedCells = z.object({
  cells: z.array(z.object({ execution_count: count, outputs: z.array(storedOutput).default([]) })),
});

export type Saved = Pick<NotebookCell, 'execution_count' | 'outputs'>;

/** What each of the `cells` of the file `path` holds. */
export function savedOutputs(cells: readonly object[], path: string): Saved[] {
  try {
    const stored = check(storedCells, { cells }, 'its content');
    return stored.cells.map(({ execution_count, outputs }) => ({ execution_count, outputs: outputs.map(inMemory) }));
  } catch (error) {
    throw new InputError(`cannot read the outputs saved in ${path}: ${messageOf(error)}`);
  }
}

function inMemory(output: z.infer<typeof storedOutput>): Output {
  if (output.output_type === 'error') return output;
  if (output.output_type === 'stream') return { ...output, text: joinLines(output.text) };
  const forms = Object.entries(output.data).map(([type, form]) => [type, /json$/.test(type) ? form : joinLines(form)]);
  return { ...output, data: Object.fromEntries(forms) };
}
