// What the user says of each problem: its reference front, and which objectives are maximised.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { findLabel, InputError } from '../core/errors';
import { loadFronts } from '../files/tabular/fronts';
import { readReference } from '../indicators/points';
import { problemTitle } from '../results/samples';
import type { ScoringChoices } from '../results/score-fronts';
import type { Sized } from '../results/types';
import { withSize } from './folder-names';
import { namesIn } from './fun-folder';
import type { ResultsOptions } from './read-results';

export function choicesFor(
  problems: readonly Sized[],
  { references, maximise }: Pick<ResultsOptions, 'references' | 'maximise'>,
  notes: string[],
): Omit<ScoringChoices, 'indicator'> {
  if (problems.length === 0 && (references ?? maximise) !== undefined) {
    throw new InputError('references and maximised objectives are for scoring fronts, and a table has only values');
  }
  const labels = [...new Set(problems.map(({ problem }) => problem))];
  const byLabel = <T>(given: object = {}): Map<string, T> =>
    new Map(Object.entries(given).map(([name, value]) => [findLabel('problem', name, labels), value]));
  const named = byLabel<string | number[][]>(typeof references === 'string' ? {} : references);
  const maximised = byLabel<number[]>(Array.isArray(maximise) ? {} : maximise);
  const isFolder = typeof references === 'string' && statSync(references, { throwIfNoEntry: false })?.isDirectory();
  if (typeof references === 'string' && references !== 'pooled' && !isFolder && problems.length > 1) {
    throw new InputError(
      `${references} is no folder, and there are ${problems.length} problems: ` +
        `say which it is for, as in --reference ${labels[0]}=${references}`,
    );
  }
  const givenFor = (name: Sized): string | number[][] | undefined => {
    if (typeof references !== 'string') return named.get(name.problem);
    return isFolder ? fileIn(references, name, notes) : references;
  };
  return {
    maximised: ({ problem }) => (Array.isArray(maximise) ? maximise : (maximised.get(problem) ?? [])),
    async reference(name) {
      const given = givenFor(name);
      if (given === undefined || given === 'pooled') return given;
      const subject = `the reference of ${problemTitle(name)}`;
      if (typeof given !== 'string') return readReference(given, subject, name.objectives);
      const { sets, notes: own } = await loadFronts(given, {});
      notes.push(...own, `Took ${given} as ${subject}`);
      return readReference(sets.flat(), given, name.objectives);
    },
  };
}

/** As in jMetal's folder of reference fronts: `DTLZ2.3D.csv`, or else `DTLZ2.pf`. */
function fileIn(dir: string, name: Sized, notes: string[]): string | undefined {
  const files = namesIn(dir);
  for (const stem of [withSize(name), name.problem]) {
    const found = files.filter((file) => file.replace(/\.[a-z]+$/i, '').toLowerCase() === stem.toLowerCase());
    if (found.length > 1) throw new InputError(`${dir} has both ${found[0]} and ${found[1]}: name the one to use`);
    if (found.length === 1) return join(dir, found[0]);
  }
  notes.push(`${dir} has no reference for ${problemTitle(name)}, such as ${withSize(name)}.csv`);
  return undefined;
}
