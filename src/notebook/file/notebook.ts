// A notebook in memory: nbformat 4, with each multi-line text as one string.
import type { MimeBundle } from '../../display/rich';

export type Output =
  | { output_type: 'stream'; name: string; text: string }
  | { output_type: 'display_data'; data: MimeBundle; metadata: object }
  | { output_type: 'execute_result'; data: MimeBundle; metadata: object; execution_count: number | null }
  | { output_type: 'error'; ename: string; evalue: string; traceback: string[] };

/** A value that `--set` put in a cell, and the one that it replaced, both as code. */
export interface Override {
  readonly name: string;
  readonly value: string;
  readonly was: string;
}

export interface CellMetadata {
  tags?: string[];
  collapsed?: unknown;
  jupyter?: { source_hidden?: unknown; outputs_hidden?: unknown };
  mopso?: { set?: Override[] };
}

export interface NotebookCell {
  cell_type: 'code' | 'markdown' | 'raw';
  id: string;
  metadata: CellMetadata;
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

export function overridesOf({ cells }: Notebook): Override[] {
  return cells.flatMap(({ metadata }) => metadata?.mopso?.set ?? []);
}

/** What an error says. A kernel need not send a traceback. */
export function errorText({ ename, evalue, traceback }: Extract<Output, { output_type: 'error' }>): string {
  return traceback.length > 0 ? traceback.join('\n') : `${ename}: ${evalue}`;
}

/** A text that nbformat may store whole or as a list of lines. */
export function joinLines(text: unknown): string {
  return Array.isArray(text) ? text.join('') : String(text);
}
