// Apart from the writers, so that the command line's help can name the formats without loading them.
export const EXPORT_FORMATS = ['csv', 'xlsx', 'sets', 'jmetal', 'jmetalpy'] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export const ENDINGS = new Map<string, ExportFormat>([
  ['.csv', 'csv'],
  ['.xlsx', 'xlsx'],
  ['.txt', 'sets'],
  ['.dat', 'sets'],
  ['.pf', 'sets'],
]);
