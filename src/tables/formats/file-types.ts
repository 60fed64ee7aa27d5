import { extname } from 'node:path';

export const FORMATS = ['markdown', 'latex', 'html', 'csv', 'xlsx'] as const;

export type TableFormat = (typeof FORMATS)[number];

export const EXTENSIONS = new Map<string, TableFormat>([
  ['.md', 'markdown'],
  ['.tex', 'latex'],
  ['.html', 'html'],
  ['.csv', 'csv'],
  ['.xlsx', 'xlsx'],
]);

export function formatOf(path: string): TableFormat | undefined {
  return EXTENSIONS.get(extname(path).toLowerCase());
}
