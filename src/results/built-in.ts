// Whether a problem's name in other people's files means one of ours.
import { InputError } from '../core/errors';
import type { Problem } from '../core/problem';
import { benchmark } from '../problems/benchmark';
import { problemKey } from './samples';
import type { Part, Sized } from './types';

export function builtInOf({ problem, objectives }: Sized): Problem | undefined {
  // Names are matched without punctuation, and −DTLZ2 is not DTLZ2.
  if (/^[-−]|[-−+]$/.test(problem)) return undefined;
  for (const options of [{}, { objectives }]) {
    try {
      const found = benchmark(problem, options);
      if (found.objectives.length === objectives) return found;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

/** A study may give a built-in problem's name to another problem. */
export function ranBuiltIn({ study, scorings }: Part, name: Sized): boolean {
  const builtIn = builtInOf(name)?.name;
  const isPooled = scorings!.some((each) => problemKey(each) === problemKey(name) && each.reference === 'pooled');
  const entry = study!.plan.problems.find(({ label }) => builtInOf({ ...name, problem: label })?.name === builtIn);
  return !isPooled && entry?.problem === builtIn;
}
