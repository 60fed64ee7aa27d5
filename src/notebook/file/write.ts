import { KERNELSPEC } from '../kernel/spec';
import type { Notebook, Output } from './notebook';

const LANGUAGE_INFO = {
  codemirror_mode: { mode: 'typescript', name: 'javascript', typescript: true },
  file_extension: '.ts',
  mimetype: 'text/typescript',
  name: 'typescript',
};

// JSON has no raw line break inside a string, so this matches only real lists.
const NUMBER_LIST = /\[\n[-+.,\denul\s]+\]/g;

/** nbformat 4.5, with texts split into lines as Jupyter does, so that a change makes a small diff. */
export function notebookJson({ cells, metadata }: Notebook): string {
  const stored = {
    cells: cells.map(({ attachments, cell_type, execution_count, id, metadata, outputs, source }) => ({
      ...{ attachments, cell_type, execution_count, id, metadata },
      outputs: outputs?.map(storedOutput),
      source: splitLines(source),
    })),
    metadata: { ...metadata, kernelspec: KERNELSPEC, language_info: LANGUAGE_INFO },
    nbformat: 4,
    nbformat_minor: 5,
  };
  // A line for each plotted number would double the file.
  return `${JSON.stringify(stored, null, 1).replace(NUMBER_LIST, (list) => list.replace(/\s/g, ''))}\n`;
}

function storedOutput(output: Output): object {
  if (output.output_type === 'stream') return { ...output, text: splitLines(output.text) };
  if (output.output_type === 'error') return output;
  const forms = Object.entries(output.data).map(([type, form]) => [
    type,
    type.startsWith('text/') ? splitLines(String(form)) : form,
  ]);
  return { ...output, data: Object.fromEntries(forms) };
}

function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}
