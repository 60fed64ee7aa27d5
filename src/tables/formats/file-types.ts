import { extname } from 'node:path';

export const FORMATS = ['markdown', 'latex', 'html', 'csv', 'xlsx'] as const;

export type Format = (typeof FORMATS)[number];

export const EXTENSIONS = new Map<string, Format>([
  ['.md', 'markdown'],
  ['.tex', 'latex'],
  ['.html', 'html'],
  ['.csv', 'csv'],
  ['.xlsx', 'xlsx'],
]);

export function formatOf(path: string): Format | undefined {
  return EXTENSIONS.get(extname(path).toLowerCase());
}
