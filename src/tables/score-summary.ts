// The table that `mopso score` gives, and under it what its figures mean.
import { InputError, quote } from '../core/errors';
import type { ScoredFile, ScoreFlags } from '../exchange/score-files';
import { toCsv } from '../files/csv';
import { toJson } from '../files/json';
import type { Content } from '../files/write';
import { toXlsx, type XlsxCell } from '../files/xlsx-write';
import type { Score } from '../indicators/score';
import { BETTER } from '../results/runs';
import { toHtml } from './formats/html';
import { toLatex } from './formats/latex';
import { oneLine, type TableLayout } from './formats/layout';
import { toMarkdown } from './formats/markdown';

type Writer = (files: readonly ScoredFile[], flags: ScoreFlags) => Content | Promise<Content>;

const DIGITS = 10;

const WRITERS = new Map<string, Writer>([
  ['.txt', asText],
  ['.json', (files) => `${toJson(files.flatMap(({ scores }) => scores))}\n`],
  ['.csv', (files) => toCsv(recordsOf(files))],
  ['.xlsx', asWorkbook],
  ['.md', (files, flags) => toMarkdown(layoutOf(files, flags))],
  ['.tex', (files, flags) => toLatex(layoutOf(files, flags))],
  [
    '.html',
    (files, flags) =>
      `<!doctype html>\n<meta charset="utf-8">\n<title>Scores</title>\n${toHtml(layoutOf(files, flags))}`,
  ],
]);

/** These promise a format that we do not write. Any other ending, such as .log, may hold text. */
const UNWRITTEN =
  /^\.(?:tsv|xls|xlsm|ods|docx?|pdf|png|jpe?g|svg|htm|xml|ya?ml|jsonl|np[yz]|mat|parquet|pkl|h5|zip|gz)$/i;

/** What writes the scores for a file with this ending. */
export function scoreWriter(ending: string): Writer {
  if (!UNWRITTEN.test(ending)) return WRITERS.get(ending.toLowerCase()) ?? asText;
  throw new InputError(`scores cannot be written as ${ending}: end --out in one of ${[...WRITERS.keys()].join(', ')}`);
}

function asText(files: readonly ScoredFile[], flags: ScoreFlags): string {
  const { table, legend } = summaryOf(files, flags);
  const widths = table[0].map((_, i) => table.reduce((widest, row) => Math.max(widest, row[i].length), 0));
  const lines = table.map((row) => row.map((cell, i) => cell.padEnd(widths[i])).join('  '));
  return [...lines.map((line) => line.trimEnd()), '', ...legend, ''].join('\n');
}

function layoutOf(files: readonly ScoredFile[], flags: ScoreFlags): TableLayout {
  const { table, legend } = summaryOf(files, flags);
  const [header, ...body] = table.map((row) => row.map((text) => ({ text })));
  return { caption: legend.join(' '), header, body, footer: [], isStacked: false };
}

function asWorkbook(files: readonly ScoredFile[], flags: ScoreFlags): Promise<Uint8Array> {
  const records = recordsOf(files);
  const columns = [...new Set(records.flatMap(Object.keys))];
  const rows = records.map((record) => columns.map((name) => ({ value: record[name] ?? null })));
  const header = columns.map((value) => ({ value, isBold: true }));
  return toXlsx([
    { name: 'Scores', rows: [header, ...rows], widths: columns.map(() => 16) },
    { name: 'Caption', rows: summaryOf(files, flags).legend.map((value) => [{ value }]), widths: [160] },
  ]);
}

/** A row for each set, with every digit. */
function recordsOf(files: readonly ScoredFile[]): Record<string, XlsxCell['value']>[] {
  return files.flatMap(({ path, indicators, labels, sizes, scores }) =>
    scores.map((set, i) => {
      const values = indicators.flatMap(({ name }) => {
        const estimate: Score['hvEstimate'] = set[`${name}Estimate`];
        return [[name, set[name]], ...(estimate ? [[`${name}StandardError`, estimate.standardError]] : [])];
      });
      return { file: path, set: labels[i], points: sizes[i], ...Object.fromEntries(values) };
    }),
  );
}

function summaryOf(files: readonly ScoredFile[], flags: ScoreFlags): { table: string[][]; legend: string[] } {
  const [{ indicators }] = files;
  const rows = files.flatMap(({ path, labels, sizes, scores }) =>
    scores.map((set, i) => [
      files.length > 1 ? path : undefined,
      // A label is the file's text, and must not steer the terminal.
      /\p{Cc}/u.test(labels[i]) ? quote(labels[i]).replace(/\p{Cc}/gu, '?') : labels[i],
      String(sizes[i]),
      ...indicators.map(({ name }) => scoreText(set[name], set[`${name}Estimate`])),
    ]),
  );
  const header = ['File', 'Set', 'Points', ...indicators.map(({ label }) => oneLine(label))];
  const shown = header.map((_, i) => i).filter((i) => rows.some((row) => row[i] !== undefined));
  const table = [header, ...rows].map((row) => shown.map((i) => row[i] ?? ''));
  return { table, legend: [...new Set(files.flatMap((file) => legendOf(file, flags)))] };
}

function scoreText(value: number | null, estimate?: Score['hvEstimate']): string | undefined {
  const error = estimate ? ` ± ${estimate.standardError.toPrecision(2)}` : '';
  return value === null ? undefined : value.toPrecision(DIGITS) + error;
}

function legendOf(
  { problem, indicators, maximised, scores }: ScoredFile,
  { reference, referencePoint }: ScoreFlags,
): string[] {
  const isByRange = problem?.convention === 'range';
  const kind = problem?.isApproximate ? 'approximate front' : 'front';
  const front = problem && `the ${kind} of ${problem.name} in ${problem.objectives.length} objectives`;
  const igd = reference
    ? `from ${reference} to the nearest point, not scaled`
    : front &&
      `from ${front} to the nearest non-dominated point, ${isByRange ? "scaled to the front's range" : 'not scaled'}`;
  const box = isByRange
    ? "from the front's best values to 1.1 times its range"
    : "from the origin to 1.1 times the front's worst values, as in the paper";
  const hv = referencePoint
    ? `the volume up to (${referencePoint.join(', ')}), not scaled`
    : front && `the dominated share of the box ${box}`;
  return [
    igd ? `IGD (lower is better): the mean distance ${igd}.` : 'IGD needs --reference or --problem.',
    hv ? `HV (higher is better): ${hv}.` : 'HV needs --reference-point or --problem.',
    ...indicators
      .slice(2)
      .map(({ label, goal }) =>
        oneLine(
          igd
            ? `${label} (${BETTER[goal]} is better): on the points and reference of IGD.`
            : `${label} needs what IGD needs.`,
        ),
      ),
    ...(scores.some(({ hvEstimate }) => hvEstimate) ? ['± marks an estimate, and gives its standard error.'] : []),
    maximised.length > 0 ? `Maximised: ${maximised.join(', ')}.` : 'Every objective is minimised.',
  ];
}
