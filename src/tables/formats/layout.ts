// The table as it is printed, in no format yet. All of it is plain text, which each format escapes.
import type { ComparisonCell, Verdict } from '../../analysis/verdicts';

export interface TableCell {
  text: string;
  /** What follows it, on a second line where room is short. */
  detail?: string;
  isBest?: boolean;
}

export interface TableLayout {
  caption: string;
  header: TableCell[];
  body: TableCell[][];
  /** The tally's row, if anything was tested. */
  footer: TableCell[][];
  /** Whether it is so wide that details go on a second line. */
  isStacked: boolean;
}

const MOST_FLAT_ALGORITHMS = 3;

export function layOut({ algorithms, rows, tally, caption }: Verdict): TableLayout {
  const entries = (...texts: string[]): TableCell[] => texts.map((text) => ({ text }));
  const counts = tally.map(({ better, worse, same }) => `${better}/${worse}/${same}`);
  return {
    caption,
    header: entries('Problem', 'M', ...algorithms),
    body: rows.map((row) => [...entries(row[0].problem, String(row[0].objectives ?? '')), ...row.map(entryOf)]),
    footer: tally.length > 0 ? [entries('+/−/=', '', ...counts, '')] : [],
    isStacked: algorithms.length > MOST_FLAT_ALGORITHMS,
  };
}

function entryOf({ mean, sd, mark, best, runs }: ComparisonCell): TableCell {
  if (runs === 0) return { text: 'no runs' };
  const detail = [sd !== null && `(${sd.toExponential(2)})`, mark?.replace('-', '−')].filter(Boolean).join(' ');
  return { text: mean?.toExponential(4) ?? 'no mean', detail, isBest: best };
}

export function wholeText({ text, detail }: TableCell): string {
  return detail ? `${text} ${detail}` : text;
}

/** Line ends and control characters would break a row, or a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
}
