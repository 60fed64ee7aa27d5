import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const load = createRequire(__filename);

/** A cell of the paper's Tables 1 to 4, as printed. */
export interface PrintedRow {
  table: number;
  indicator: 'IGD' | 'HV';
  problem: string;
  objectives: number;
  algorithm: string;
  mean: number;
  sd: number;
  /** Against MOPSO_RS, which itself has `null`. */
  mark: '+' | '-' | '=' | null;
}

/** How many runs a printed cell sums up. */
export const PRINTED_RUNS = 30;

/** The figures printed in the paper's Tables 1 to 4, a row for each cell. None of them was measured here. */
export function printedTables(): PrintedRow[] {
  const text = readFileSync(join(__dirname, '../../data/paper/tables.csv'), 'utf8');
  const { parse }: typeof import('papaparse') = load('papaparse');
  return parse<PrintedRow>(text, { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
}

/** As a share of the printed mean. */
export const TOLERANCE = { IGD: 0.05, HV: 0.01 } as const;
const STANDARD_ERRORS = 3;

/** Whether the mean is within the tolerance of the printed one, or within three standard errors of the difference. */
export function agrees(
  { mean, sd, runs }: { mean: number; sd: number | null; runs: number },
  printed: Pick<PrintedRow, 'indicator' | 'mean' | 'sd'>,
): boolean {
  const error = Math.hypot((sd ?? 0) / Math.sqrt(runs), printed.sd / Math.sqrt(PRINTED_RUNS));
  return (
    Math.abs(mean - printed.mean) <= Math.max(TOLERANCE[printed.indicator] * printed.mean, STANDARD_ERRORS * error)
  );
}
