// What each export holds.
import { InputError } from '../core/errors';
import { groupBy } from '../core/math';
import { toCsv } from '../files/csv';
import { toPointLines, toSets } from '../files/points';
import { toXlsx, type XlsxCell } from '../files/xlsx-write';
import { isScore, studyPart } from '../results/runs';
import { solutionTable, type Table, tidy } from '../results/tidy';
import { listed } from '../display/words';
import type { Result } from '../run/types';
import { runsCsv, withScorings } from '../study/runs-csv';
import type { Study, StudyRun } from '../study/types';
import type { ExportFormat } from './file-types';
import { toFileName, withSize } from './folder-names';

export type NamedText = [path: string, text: string];

export interface Export {
  /** What a file holds, or the files of a folder. */
  content: string | Uint8Array | NamedText[];
  notes: string[];
}

const DIALECTS = {
  jmetal: {
    separator: ',',
    file: (kind: string, run?: number): string => `${kind}${run ?? ''}.csv`,
    columns: ['Algorithm', 'Problem', 'IndicatorName', 'ExecutionId', 'IndicatorValue'],
  },
  jmetalpy: {
    separator: ' ',
    file: (kind: string, run?: number): string => `${kind}${run === undefined ? '' : `.${run}`}.tsv`,
    columns: ['Algorithm', 'Problem', 'ExecutionId', 'IndicatorName', 'IndicatorValue'],
  },
};

const NO_FRONTS = 'put keep: { fronts: true } in the plan, and run it again';

export async function exportStudy(study: Study, format: ExportFormat): Promise<Export> {
  if (study.runs.length === 0) throw new InputError('the study has no finished run');
  if (format === 'csv') return { content: runsCsv(study), notes: [] };
  if (format === 'xlsx') return { content: await sheet(tidy(withScorings(study), {}), format), notes: [] };
  const { problems, firstSeed } = study.plan;
  const hasSizes = new Set(problems.map(({ label }) => label).filter((label, i, all) => all.indexOf(label) !== i));
  const problemOf = (run: StudyRun): string => (hasSizes.has(run.problem) ? withSize(run) : run.problem);
  const folderOf = (run: StudyRun): string => `${toFileName(run.algorithm)}/${toFileName(problemOf(run))}`;
  const kept = study.runs.filter(({ front }) => front);
  const bare = [...new Set(study.runs.filter(({ front }) => !front).map(problemOf))];
  const notes = bare.length > 0 ? [`No fronts of ${listed(bare)} were kept, so none are written: ${NO_FRONTS}.`] : [];

  if (format === 'sets') {
    if (kept.length === 0) throw new InputError(`the study kept no fronts: ${NO_FRONTS}`);
    const content = [...groupBy(kept, folderOf)].map(([name, runs]): NamedText => {
      const sets = runs.map(({ seed, front }) => ({ name: `seed ${seed}`, points: front! }));
      return [`${name}.dat`, setsText(sets, notes, ` of ${name}.dat`)];
    });
    return { content, notes };
  }
  const { separator, file, columns } = DIALECTS[format];
  const { indicators } = studyPart(study);
  const summary = study.runs.flatMap((run) =>
    indicators
      .filter(({ name }) => isScore(run[name]))
      .map(({ name, label }) => ({
        ...{ Algorithm: run.algorithm, Problem: problemOf(run), ExecutionId: run.seed - firstSeed },
        ...{ IndicatorName: label, IndicatorValue: run[name] },
      })),
  );
  const fronts = kept.map((run): NamedText => [
    `data/${folderOf(run)}/${file('FUN', run.seed - firstSeed)}`,
    toPointLines(run.front!, separator),
  ]);
  notes.push(
    `jMetal counts runs from 0, so run 0 is seed ${firstSeed}.`,
    "The summary holds our scores, whose conventions differ from jMetal's.",
  );
  return { content: [['QualityIndicatorSummary.csv', toCsv(summary, columns)], ...fronts], notes };
}

export async function exportRuns(results: readonly Result[], format: ExportFormat): Promise<Export> {
  const tables = results.map(solutionTable);
  const [{ columns }, { objectiveNames, goals }] = [tables[0], results[0]];
  if (tables.some((table) => JSON.stringify(table.columns) !== JSON.stringify(columns))) {
    throw new InputError('the results have different variables or objectives: export those of one problem together');
  }
  const isOne = results.length === 1;
  if (format === 'csv' || format === 'xlsx') {
    if (!isOne && columns.includes('set')) throw new InputError('the column "set" numbers the results: rename yours');
    const all = {
      columns: ['set', ...columns],
      rows: tables.flatMap(({ rows }, i) => rows.map((row) => [i + 1, ...row])),
    };
    return { content: await sheet(isOne ? tables[0] : all, format), notes: [] };
  }
  const maximised = objectiveNames.filter((_, m) => goals[m] === 'max');
  const notes = maximised.length > 0 ? [`Maximised objectives keep their signs: ${listed(maximised)}.`] : [];
  if (format === 'sets') {
    const sets = results.map(({ objectives }, i) => ({ name: `result ${i + 1}`, points: objectives }));
    return { content: setsText(sets, notes), notes };
  }
  const { separator, file } = DIALECTS[format];
  const content = results.flatMap(({ objectives, variables }, i): NamedText[] => [
    [file('FUN', isOne ? undefined : i), toPointLines(objectives, separator)],
    [file('VAR', isOne ? undefined : i), variables.map((x) => `${x.map(variableText).join(separator)}\n`).join('')],
  ]);
  return { content, notes };
}

/** A choice is quoted as in any CSV of ours. */
function variableText(value: unknown): string {
  return typeof value === 'string' ? toCsv([{ value }]).slice('"value"\n'.length, -1) : String(value);
}

/** The format cannot hold an empty set, so each that is left out adds a note. */
function setsText(sets: readonly { name: string; points: number[][] }[], notes: string[], place = ''): string {
  const empty = sets.filter(({ points }) => points.length === 0).map(({ name }) => name);
  if (empty.length > 0) notes.push(`Left out${place}, as nothing was feasible: ${listed(empty)}.`);
  return toSets(sets.map(({ points }) => points).filter(({ length }) => length > 0));
}

async function sheet({ columns, rows }: Table, format: 'csv' | 'xlsx'): Promise<string | Uint8Array> {
  if (format === 'csv') {
    return toCsv(
      rows.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]]))),
      columns,
    );
  }
  const header = columns.map((value) => ({ value, isBold: true }));
  const body = rows.map((row) => row.map((value) => ({ value: value ?? null }) as XlsxCell));
  return toXlsx([{ name: 'Results', rows: [header, ...body], widths: columns.map(() => 14) }]);
}
