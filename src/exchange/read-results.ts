import { realpathSync, statSync } from 'node:fs';
import { z } from 'zod';
import { check, wholeNumber } from '../core/check';
import { InputError, quote, unknownName } from '../core/errors';
import { LIMITS } from '../core/limits';
import { readFields, type ReadOptions } from '../files/tabular/reading';
import { betterOf, indicatorName, plainIndicator } from '../results/indicator-names';
import { isStudy } from '../results/inputs';
import { joinSizes, joinSpellings, partLabels } from '../results/join';
import { problemsOf, scoreFronts } from '../results/score-fronts';
import { studyPart } from '../results/study-part';
import type { Part, ResultTable } from '../results/types';
import type { Study } from '../study/types';
import { readFunFolder } from './fun-folder';
import { readLongTable } from './long-table';
import { isStudyFolder } from './output-guard';
import { choicesFor } from './references';
import { openStudyFolder } from './study-folder';

export interface ResultsOptions extends ReadOptions {
  /** What a column called `value` holds. `'hv'` also has fronts of over three objectives scored by it. */
  indicator?: string;
  /** Which way the indicators that are not known are better: one word for all, or a word by name. */
  better?: 'higher' | 'lower' | Record<string, 'higher' | 'lower'>;
  /** How many objectives the rows have that do not say. */
  objectives?: number;
  /** A folder of reference fronts, `'pooled'`, or the file of the only problem; or by problem a file, points or `'pooled'`. */
  references?: string | Record<string, string | number[][]>;
  /** The maximised objectives of fronts, counted from 1: one list for all, or a list by problem. */
  maximise?: number[] | Record<string, number[]>;
}

type Source = string | Study;

const way = z.enum(['higher', 'lower']);
const places = z.array(wholeNumber(1, LIMITS.objectives));
const ownFields = {
  indicator: z.string().min(1).optional(),
  better: z.union([way, z.record(z.string(), way)], { error: 'must be "higher" or "lower"' }).optional(),
  objectives: wholeNumber(1, LIMITS.objectives).optional(),
  references: z
    .union([z.string(), z.record(z.string(), z.union([z.string(), z.array(z.array(z.number()))]))], {
      error: 'must be a folder, or give each problem a file, a list of points or "pooled"',
    })
    .optional(),
  maximise: z
    .union([places, z.record(z.string(), places)], { error: 'must list objectives by their numbers from 1' })
    .optional(),
};

/**
 * The runs in tables, jMetal's and jMetalPy's folders and our studies, as one table for `compare` and its figures.
 * Its notes also go to standard error.
 */
export async function readResults(
  sources: string | Study | readonly (string | Study)[],
  options: ResultsOptions = {},
): Promise<ResultTable> {
  const checked = check(z.strictObject({ ...ownFields, ...readFields() }), options, 'options');
  const { indicator: given, better, objectives, references, maximise, ...reading } = checked;
  const indicator = given && indicatorName(given);
  const parts: Part[] = [];
  for (const [name, source] of namedSources(sources)) parts.push(await readPart(source, name, reading, indicator));

  const notes = parts.flatMap((part) =>
    part.notes.map((note) => (part.study && parts.length > 1 ? `${part.name}: ${note}` : note)),
  );
  const remarks = [...joinSpellings(parts), ...joinSizes(parts, objectives)];
  const choices = choicesFor(problemsOf(parts), { references, maximise }, notes);
  remarks.push(...(await scoreFronts(parts, { ...choices, indicator })), ...partLabels(parts));
  notes.push(...remarks);

  // An indicator keeps the spelling that it first has.
  const names = new Map<string, string>();
  const runs = parts.flatMap(({ name: source, rows }) =>
    rows.map(({ algorithm, problem, objectives, run, indicator, value }) => {
      if (!names.has(plainIndicator(indicator))) names.set(plainIndicator(indicator), indicator);
      return { algorithm, problem, objectives, run, indicator: names.get(plainIndicator(indicator))!, value, source };
    }),
  );
  if (runs.length === 0) throw new InputError('the study has no finished run');
  const indicators = directions([...names.values()], better, indicator);
  for (const note of notes) console.error(note);
  const kept = parts.map(({ name, scorings, isScoredBefore, study }) => ({ name, scorings, isScoredBefore, study }));
  return { runs, indicators, sources: kept, remarks, notes };
}

function namedSources(given: unknown): Map<string, Source> {
  const sources: unknown[] = Array.isArray(given) ? given : [given];
  if (sources.length === 0 || !sources.every((each) => (typeof each === 'string' && each !== '') || isStudy(each))) {
    throw new InputError(`readResults takes a path, an awaited study, or a list of them, got ${quote(given)}`);
  }
  const identities = (sources as Source[]).map((each) => (typeof each === 'string' ? realPath(each) : each));
  const studies = sources.filter(isStudy);
  return new Map(
    (sources as Source[]).map((each, i) => {
      const name =
        typeof each === 'string' ? each : `study${studies.length > 1 ? ` ${studies.indexOf(each) + 1}` : ''}`;
      if (identities.indexOf(identities[i]) !== i) throw new InputError(`${name} is given twice`);
      return [typeof each !== 'string' && sources.includes(name) ? `this ${name}` : name, each];
    }),
  );
}

function realPath(path: string): string {
  try {
    statSync(path);
  } catch {
    throw new InputError(`cannot read ${path}: there is no such folder or file`);
  }
  // A pipe has no real path.
  return statSync(path).isFIFO() ? path : realpathSync(path);
}

async function readPart(source: Source, name: string, reading: ReadOptions, indicator?: string): Promise<Part> {
  if (typeof source !== 'string') return studyPart(source, name);
  if (isStudyFolder(source)) return studyPart(await openStudyFolder(source), name);
  return statSync(source).isDirectory() ? readFunFolder(source, reading) : readLongTable(source, reading, indicator);
}

function directions(names: string[], better: ResultsOptions['better'], chosen?: string): ResultTable['indicators'] {
  const forAll = typeof better === 'string' ? better : null;
  // With one indicator in view, the word is meant for it, known or not.
  const meant = chosen ?? (names.length === 1 ? names[0] : undefined);
  const byName = Object.entries(typeof better === 'object' ? better : forAll && meant ? { [meant]: forAll } : {});
  const plainNames = names.map(plainIndicator);
  for (const name of typeof better === 'object' ? Object.keys(better) : []) {
    if (!plainNames.includes(plainIndicator(indicatorName(name)))) throw unknownName('indicator', name, names);
  }
  const given = new Map(byName.map(([name, word]) => [plainIndicator(indicatorName(name)), word]));
  return names.map((name) => {
    const [known, word] = [betterOf(name), given.get(plainIndicator(name))];
    if (known && word && known !== word) {
      throw new InputError(`${name} is better when ${known}, not ${word}. If yours is another measure, rename it`);
    }
    return { name, better: known ?? word ?? forAll };
  });
}
