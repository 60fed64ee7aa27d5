// Reference fronts that the user gives as files.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, plainName } from '../core/errors';
import { readReference } from '../indicators/points';
import {
  byLabel,
  type Choices,
  choicesFor,
  type GivenReference,
  type ReferenceOptions,
  type Sized,
} from '../results/references';
import { problemTitle } from '../results/runs';
import { problemKey } from '../study/plan/types';
import { withSize } from './folder-names';
import { type FrontReading, namesIn } from './jmetal-folder';
import { loadReference } from './reference-front';

/** A folder of reference fronts, `'pooled'`, or the file of the only problem; or by problem a file, points or `'pooled'`. */
export type ReferenceFiles = string | Record<string, string | number[][]>;

export async function loadChoices(
  problems: readonly Sized[],
  { references, maximise }: { references?: ReferenceFiles } & Pick<ReferenceOptions, 'maximise'>,
  reading: FrontReading,
  notes: string[],
): Promise<Choices> {
  if (problems.length === 0 && (references ?? maximise) !== undefined) {
    throw new InputError('references and maximised objectives are for scoring fronts, and a table has only values');
  }
  const named = byLabel(problems, typeof references === 'string' ? {} : references);
  const isFolder = typeof references === 'string' && statSync(references, { throwIfNoEntry: false })?.isDirectory();
  if (typeof references === 'string' && references !== 'pooled' && !isFolder && problems.length > 1) {
    throw new InputError(
      `${references} is no folder, and there are ${problems.length} problems: ` +
        `say which it is for, as in --reference ${problems[0].problem}=${references}`,
    );
  }
  const givenFor = (name: Sized): string | number[][] | undefined => {
    if (typeof references !== 'string') return named.get(name.problem);
    return isFolder ? fileIn(references, name, notes) : references;
  };
  const loaded = new Map<string, GivenReference | undefined>();
  for (const name of problems) loaded.set(problemKey(name), await load(givenFor(name), name, reading, notes));
  return { ...choicesFor(problems, { maximise }), reference: (name) => loaded.get(problemKey(name)) };
}

async function load(
  given: string | number[][] | undefined,
  name: Sized,
  { options, names }: FrontReading,
  notes: string[],
): Promise<GivenReference | undefined> {
  if (given === undefined || given === 'pooled') return given;
  const subject = `the reference of ${problemTitle(name)}`;
  if (typeof given !== 'string') return readReference(given, subject, name.objectives);
  const known = names.get(plainName(name.problem));
  const objectives = known?.length === name.objectives ? known : Array<string>(name.objectives).fill('');
  const { sets, notes: own } = await loadReference(given, options, objectives);
  notes.push(...own, `Took ${given} as ${subject}`);
  return readReference(sets.flat(), given, name.objectives);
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
