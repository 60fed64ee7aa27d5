// A notebook in memory: nbformat 4, with each multi-line text as one string.
import type { MimeBundle } from '../../display/rich';

export type Output =
  | { output_type: 'stream'; name: string; text: string }
  | { output_type: 'display_data'; data: MimeBundle; metadata: object }
  | { output_type: 'execute_result'; data: MimeBundle; metadata: object; execution_count: number | null }
  | { output_type: 'error'; ename: string; evalue: string; traceback: string[] };

export interface NotebookCell {
  cell_type: 'code' | 'markdown' | 'raw';
  id: string;
  metadata: { tags?: string[] };
  source: string;
  attachments?: Record<string, MimeBundle>;
  execution_count?: number | null;
  outputs?: Output[];
}

export interface Notebook {
  readonly path: string;
  readonly metadata: object;
  readonly cells: readonly NotebookCell[];
}

/** A text that nbformat may store whole or as a list of lines. */
export function joinLines(text: unknown): string {
  return Array.isArray(text) ? text.join('') : String(text);
}
