// When a measured mean counts as the printed one.
import { PRINTED_RUNS, type PrintedRow } from '../../paper/printed';

/** As a share of the printed mean. */
export const TOLERANCE = { IGD: 0.05, HV: 0.01 } as const;
export const STANDARD_ERRORS = 3;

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
