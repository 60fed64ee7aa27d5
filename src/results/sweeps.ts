// Which of a table's algorithms come from a sweep, and with which values.
import { valueText } from '../study/plan/sweep';
import { labelInSource } from './join';
import type { Runs } from './runs';

export interface SweptEntry {
  /** Its label in the table. */
  algorithm: string;
  /** The label of the plan's entry that was swept. */
  from: string;
  /** Of the swept options, in the plan's order. */
  values: Record<string, unknown>;
}

/** By their labels, in the order of the runs. */
export function sweptEntries({ runs, sources }: Runs): Map<string, SweptEntry> {
  const entries = new Map<string, SweptEntry>();
  for (const run of new Map(runs.map((each) => [each.algorithm, each])).values()) {
    const { algorithm, source } = run;
    const planned = sources.find(({ name }) => name === source)?.study?.plan.algorithms ?? [];
    const entry = planned.find(({ label }) => label === algorithm || label === labelInSource(run));
    if (!entry?.swept) continue;
    const values = Object.fromEntries(entry.swept.options.map((name) => [name, entry.options?.[name]]));
    // A join adds the source's name to a label that two sources have.
    entries.set(algorithm, { algorithm, from: entry.swept.from + algorithm.slice(entry.label.length), values });
  }
  return entries;
}

/** `gain = 0.5, form = a`. */
export function optionsText(values: Record<string, unknown>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name} = ${valueText(value)}`)
    .join(', ');
}

/** Options as the cells of a row. A list or an object becomes text, and a name that is `taken` gets a suffix. */
export function optionCells(values: Record<string, unknown>, taken: readonly string[]): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => [
      taken.includes(name) ? `${name} (option)` : name,
      typeof value === 'object' && value !== null ? valueText(value) : value,
    ]),
  );
}
