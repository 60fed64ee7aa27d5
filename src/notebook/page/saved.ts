import { z } from 'zod';
import { check } from '../../core/check';
import { InputError, messageOf } from '../../core/errors';
import { joinLines, type Notebook, type Output } from '../file/notebook';
import { notebookText } from '../file/read';

const storedOutput = z.discriminatedUnion('output_type', [
  z.object({ output_type: z.literal('stream'), name: z.string(), text: z.union([z.string(), z.array(z.string())]) }),
  z.object({ output_type: z.literal('error'), ename: z.string(), evalue: z.string(), traceback: z.array(z.string()) }),
  z.object({ output_type: z.enum(['display_data', 'execute_result']), data: z.record(z.string(), z.unknown()) }),
]);

const storedCells = z.object({ cells: z.array(z.object({ outputs: z.array(storedOutput).default([]) })) });

/** Gives a notebook just read the outputs that its file holds. */
export function restoreOutputs({ path, cells }: Notebook): void {
  try {
    const stored = check(storedCells, JSON.parse(notebookText(path)), 'its content');
    for (const [index, cell] of cells.entries()) cell.outputs &&= stored.cells[index].outputs.map(inMemory);
  } catch (error) {
    throw new InputError(`cannot read the outputs saved in ${path}: ${messageOf(error)}`);
  }
}

function inMemory(output: z.infer<typeof storedOutput>): Output {
  if (output.output_type === 'error') return output;
  if (output.output_type === 'stream') return { ...output, text: joinLines(output.text) };
  return { output_type: 'display_data', data: output.data, metadata: {} };
}
