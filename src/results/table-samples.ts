// A table from any tools as results to compare, with what must be said of its sources.
import { InputError, quote, unknownName } from '../core/errors';
import { STUDY_LIMITS } from '../study/plan/schema';
import type { Study } from '../study/types';
import { indicatorOn, KEYS } from './conventions';
import { indicatorName, plainIndicator, UNNAMED } from './indicator-names';
import { gather, type Indicator, problemKey, type Results } from './samples';
import type { ResultRow, ResultSource, ResultTable } from './types';
import { listed } from './words';

const DIFFERENCES: Record<string, string> = {
  IGD: "jMetal's IGD is the root of the summed squared distances over their count, on normalised objectives",
  'IGD+': "jMetal's IGD+ is measured on normalised objectives, against its own reference fronts",
  HV: "jMetal's HV is measured on objectives normalised to its reference front, up to the point 1",
};

export function isResultTable(value: unknown): value is ResultTable {
  const { runs, indicators, sources, remarks } = Object(value);
  return [runs, indicators, sources, remarks].every(Array.isArray);
}

/** `remarksOn` gives what a caption says of one of our studies. */
export function tableResults(
  table: ResultTable,
  given: string | undefined,
  remarksOn: (study: Study, indicator: string) => string[],
): Results {
  const { name, goal } = chooseIndicator(table, given);
  const rows = table.runs.filter(({ indicator }) => indicator === name);
  if (rows.length === 0) throw new InputError(`no run of the table has ${name}`);
  for (const kind of ['algorithm', 'problem'] as const) {
    if (new Set(rows.map(kind === 'problem' ? problemKey : (row) => row.algorithm)).size <= STUDY_LIMITS.entries)
      continue;
    throw new InputError(
      `the runs have more than the limit of ${STUDY_LIMITS.entries} ${kind}s: is that column the right one?`,
    );
  }
  const grid = gather(rows, { algorithms: [], problems: [] });
  const used = table.sources.filter((source) => rows.some((row) => row.source === source.name));
  const absent = [...new Set(table.runs.map(({ algorithm }) => algorithm))].filter((a) => !grid.algorithms.includes(a));
  const ofStudies = used.flatMap(({ study, name: source }) => {
    const remarks = study ? remarksOn(study, name) : [];
    return remarks.length > 0 && used.length > 1 ? [`In ${source}: ${remarks.join(' ')}`] : remarks;
  });
  const warnings = mixtures(name, used, rows);
  const remarks = [
    ...(absent.length > 0 ? [`Left out, having no ${name}: ${listed(absent)}.`] : []),
    ...ofStudies,
    ...table.remarks,
    ...warnings,
  ];
  return {
    indicator: { name, goal, ...conventions(name, used, rows) },
    ...grid,
    remarks,
    warnings,
    pairedBy: 'run number',
  };
}

function chooseIndicator({ indicators }: ResultTable, given?: string): Pick<Indicator, 'name' | 'goal'> {
  const names = indicators.map(({ name }) => name);
  const wanted = given ?? (names.length === 1 ? names[0] : 'IGD');
  const found = indicators.find(({ name }) => plainIndicator(name) === plainIndicator(indicatorName(wanted)));
  if (!found && given === undefined) {
    throw new InputError(`the runs have ${names.join(', ')}: choose with --indicator (in code, the option indicator)`);
  }
  if (!found) throw unknownName('indicator', given, names);
  if (found.better) return { name: found.name, goal: found.better === 'higher' ? 'max' : 'min' };
  const naming = found.name === UNNAMED ? ', or name the indicator with --indicator (the option indicator)' : '';
  throw new InputError(
    `is ${quote(found.name)} better when higher or lower? ` +
      `Give --better higher or --better lower (in code, the option better of readResults)${naming}`,
  );
}

function conventions(
  name: string,
  sources: readonly ResultSource[],
  rows: readonly ResultRow[],
): Pick<Indicator, 'convention' | 'bases'> {
  const ours = sources.filter((source) => isOurs(source, name));
  const theirs = sources.filter((source) => !isOurs(source, name)).map((source) => source.name);
  const asGiven = theirs.length > 0 ? [`The values of ${listed(theirs)} are taken as they are given.`] : [];
  if (ours.length === 0) return { convention: asGiven.join(' ') };
  const present = new Set(rows.map(problemKey));
  const scorings = ours.flatMap((source) => source.scorings!).filter((each) => present.has(problemKey(each)));
  const problems = [...new Map(scorings.map((each) => [problemKey(each), each])).values()];
  const { convention, bases } = indicatorOn(KEYS.get(name)!, problems, scorings, 'table');
  if (theirs.length === 0) return { convention, bases };
  return {
    convention: [...asGiven, `In ${listed(ours.map((source) => source.name))}: ${convention}`].join(' '),
    bases: new Map([...present].map((key) => [key, 'mixed conventions'])),
  };
}

function isOurs({ scorings }: ResultSource, indicator: string): boolean {
  return scorings !== undefined && KEYS.has(indicator);
}

/** Warns where the values in one table may not have been measured alike. */
function mixtures(name: string, sources: readonly ResultSource[], rows: readonly ResultRow[]): string[] {
  if (sources.length < 2) return [];
  if (!sources.every((source) => isOurs(source, name))) {
    const example = Object.hasOwn(DIFFERENCES, name) ? `: ${DIFFERENCES[name]}` : '';
    return [
      `Warning: these values come from different sources, whose conventions may differ${example}. ` +
        "For a like comparison, give the other tool's fronts.",
    ];
  }
  const ways = new Map<string, Set<string>>();
  for (const source of sources) {
    for (const each of source.scorings!) {
      // A runs.csv has no fronts, so its pool stayed its own.
      const pool = each.reference === 'pooled' && source.isScoredBefore ? source.name : '';
      const way = `${each.convention} ${each.reference} ${pool}`;
      ways.set(problemKey(each), (ways.get(problemKey(each)) ?? new Set<string>()).add(way));
    }
  }
  const mixed = new Set(rows.filter((row) => (ways.get(problemKey(row))?.size ?? 0) > 1).map(({ problem }) => problem));
  if (mixed.size === 0) return [];
  return [`Warning: the sources used different references on ${listed([...mixed])}, so their values do not compare.`];
}
