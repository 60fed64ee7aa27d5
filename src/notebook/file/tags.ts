// What a cell's tags and metadata ask for, in the words of nbclient, JupyterLab and Jupyter Book.
import type { NotebookCell } from './notebook';

type Tagged = Pick<NotebookCell, 'metadata'>;

export type Visibility = 'shown' | 'folded' | 'removed';

/** Older tools write `remove_cell` for `remove-cell`. */
export function hasTag({ metadata }: Tagged, tag: string): boolean {
  return metadata?.tags?.some((given) => given.replaceAll('_', '-') === tag) ?? false;
}

export function isSkipped(cell: Tagged): boolean {
  return hasTag(cell, 'skip-execution');
}

export function isRunnable(cell: NotebookCell): boolean {
  return cell.cell_type === 'code' && cell.source.trim() !== '' && !isSkipped(cell);
}

/** Whether the cell failed without leave to. No tag excuses the kernel's death, since nothing can run after it. */
export function endedTheRun(cell: NotebookCell): boolean {
  const errors = (cell.outputs ?? []).filter((output) => output.output_type === 'error');
  if (errors.length === 0 || isSkipped(cell)) return false;
  return !hasTag(cell, 'raises-exception') || errors.some(({ ename }) => ename === 'KernelDied');
}

export function visibilityOf(cell: Tagged, part: 'input' | 'output'): Visibility {
  if (hasTag(cell, 'remove-cell') || hasTag(cell, `remove-${part}`)) return 'removed';
  const { jupyter, collapsed } = cell.metadata ?? {};
  const isCollapsed = part === 'input' ? jupyter?.source_hidden : jupyter?.outputs_hidden || collapsed;
  return isCollapsed || hasTag(cell, 'hide-cell') || hasTag(cell, `hide-${part}`) ? 'folded' : 'shown';
}
