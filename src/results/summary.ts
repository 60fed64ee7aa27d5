// What a table of runs shows as a cell's value.
import type { RichValue } from '../display/rich';
import { counted, listed } from '../display/words';
import { describeError } from '../study/assemble';
import { runsSummary } from '../study/summary';
import type { Runs } from './runs';

export function tableSummary({ runs, indicators, sources, remarks }: Runs, notes = remarks): RichValue {
  const failures = sources.flatMap(({ name, study }) => {
    if (!study?.errors.length) return [];
    const { errors, runs: finished } = study;
    return `In ${name}, ${errors.length} of ${errors.length + finished.length} runs failed. The first: ${describeError(errors[0])}`;
  });
  const heading = `Table of ${counted([runs.length], 'run')} from ${listed(sources.map(({ name }) => name))}`;
  return runsSummary(heading, 'table', {
    runs,
    scores: indicators.map(({ name }) => name),
    notes: [...failures, ...notes],
  });
}
