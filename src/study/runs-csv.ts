import { toCsv } from '../files/csv';
import { titleOf } from './plan/types';
import type { Study } from './types';

const COLUMNS = ['algorithm', 'problem', 'objectives', 'seed', 'evaluations', 'igd', 'hv', 'failures'];

/** The text of runs.csv. A column that would tell nothing of this study is left out. */
export function runsCsv({ plan, pairings, runs, indicators = [] }: Study): string {
  const scoring = new Map(
    pairings.map(({ convention, reference, ...labels }) => [titleOf(labels), { convention, reference }]),
  );
  const columns = [
    ...COLUMNS,
    ...(plan.igdPlus ? ['igdPlus'] : []),
    ...indicators.map(({ name }) => name),
    ...(runs.some(({ leastViolation }) => leastViolation !== undefined) ? ['leastViolation'] : []),
    ...(pairings.some(({ convention }) => convention !== 'paper') ? ['convention', 'reference'] : []),
  ];
  const rows = runs.map((run) => ({ ...run, ...scoring.get(titleOf(run)) }));
  return toCsv(rows, [...new Set(columns)]);
}
