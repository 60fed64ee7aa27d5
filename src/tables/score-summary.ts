// The table that `mopso score` prints, and under it what its figures mean.
import { quote } from '../core/errors';
import type { ScoredFile, ScoreFlags } from '../exchange/score-files';
import type { Score } from '../indicators/score';
import { BETTER } from '../results/runs';
import { oneLine } from './formats/layout';

const DIGITS = 10;

export function asText(files: readonly ScoredFile[], flags: ScoreFlags): string {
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
  const widths = shown.map((_, i) => table.reduce((widest, row) => Math.max(widest, row[i].length), 0));
  const lines = table.map((row) => row.map((cell, i) => cell.padEnd(widths[i])).join('  '));
  const legend = new Set(files.flatMap((file) => legendOf(file, flags)));
  return [...lines.map((line) => line.trimEnd()), '', ...legend].join('\n');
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
