import { type Notebook, overridesOf } from './file/notebook';
import { readNotebook } from './file/read';

export interface Opening {
  /** Whether all cells keep the outputs that the file holds. */
  readonly saved?: boolean;
  /** Other values for the top cell, each as `name=value`. */
  readonly set?: readonly string[];
}

/** A notebook as it is to be executed or shown, with a true record of the values that were set in it. */
export async function openNotebook(path: string, { saved, set = [] }: Opening = {}): Promise<Notebook> {
  const notebook = await readNotebook(path, { saved });
  if (set.length === 0 && overridesOf(notebook).length === 0) return notebook;
  // Only now, as it loads the compiler.
  const { forgetEditedOverrides, setParameters } = await import('./parameters/set.js');
  forgetEditedOverrides(notebook);
  if (set.length > 0) setParameters(notebook, set);
  return notebook;
}
