// How measured and printed cells are set out: three lines for each problem.
import { escapeText } from '../display/rich';
import { asCost, type MeasuredIndicator } from '../results/samples';
import { problemKey } from '../study/plan/types';
import type { TableCell, TableLayout } from '../tables/formats/layout';
import type { PrintedCell, PrintedComparison } from './compare-printed';

const SHADES: Record<string, string> = { different: 'rgba(230,159,0,0.35)', undecided: 'rgba(128,128,128,0.18)' };
const MOST_FLAT_ALGORITHMS = 4;

type Figures = Pick<PrintedCell, 'mean' | 'sd' | 'mark'>;

const entries = (...texts: string[]): TableCell[] => texts.map((text) => ({ text }));

export function layOutTwins(
  { caption, cells, tally }: Pick<PrintedComparison, 'caption' | 'cells' | 'tally'>,
  algorithms: readonly string[],
  indicator: MeasuredIndicator,
): TableLayout {
  const body = [...new Set(cells.map(problemKey))].flatMap((key) => {
    const own = cells.filter((cell) => problemKey(cell) === key);
    const row = algorithms.map((label) => own.find(({ algorithm }) => algorithm === label));
    const printed = row.map((cell) => cell?.printed);
    return [
      [...entries(own[0].problem, 'measured'), ...figuresLine(row, indicator)],
      [...entries(`M = ${own[0].objectives}`, 'printed'), ...figuresLine(printed, indicator)],
      [...entries('', 'ratio'), ...row.map(ratioEntry)],
    ];
  });
  const tallies = algorithms.map((label) => tally.find(({ algorithm }) => algorithm === label));
  const counts = (marks?: (typeof tally)[number]['printed']): string =>
    marks && marks.better + marks.worse + marks.same > 0 ? `${marks.better}/${marks.worse}/${marks.same}` : '';
  const footer = [
    entries('+/−/=', 'measured', ...tallies.map(counts)),
    entries('', 'printed', ...tallies.map((each) => counts(each?.printed))),
  ];
  const header = entries('Problem', '', ...algorithms);
  return {
    caption,
    header,
    body,
    footer: tally.length > 0 ? footer : [],
    isStacked: algorithms.length > MOST_FLAT_ALGORITHMS,
  };
}

function figuresLine(row: readonly (Figures | undefined)[], indicator: MeasuredIndicator): TableCell[] {
  const least = Math.min(...row.map((cell) => (cell ? asCost(cell.mean, indicator) : Infinity)));
  return row.map((cell) => {
    if (!cell) return { text: '' };
    const { mean, sd, mark } = cell;
    const detail = [sd !== null && `(${sd.toExponential(1)})`, mark?.replace('-', '−')].filter(Boolean).join(' ');
    return { text: mean.toExponential(4), detail, isBest: asCost(mean, indicator) === least };
  });
}

function ratioEntry(cell?: PrintedCell): TableCell {
  if (!cell) return { text: '' };
  return { text: cell.ratio?.toFixed(3) ?? 'none', ...(cell.agreement !== 'equivalent' && { detail: cell.agreement }) };
}

// Styles are inline, as a notebook's front end has none of our style sheets.
export function twinsHtml({ caption, header, body, footer, isStacked }: TableLayout): string {
  const line = (tag: string, row: TableCell[]): string => {
    const rule = row[1].text === 'measured' ? '1px solid rgba(128,128,128,0.5)' : 'none';
    const cells = row.map((entry) => cellHtml(tag, entry, isStacked));
    return `<tr style="background:none;border:none;border-top:${rule}">${cells.join('')}</tr>`;
  };
  return [
    '<table class="mopso-table" style="border-collapse:collapse;font-size:12px">',
    `<caption style="caption-side:top;text-align:left">${escapeText(caption)}</caption>`,
    `<thead>${line('th', header)}</thead>`,
    `<tbody>${body.map((row) => line('td', row)).join('\n')}</tbody>`,
    `<tfoot>${footer.map((row) => line('td', row)).join('\n')}</tfoot>`,
    '</table>\n',
  ].join('\n');
}

function cellHtml(tag: string, { text, detail, isBest }: TableCell, isStacked: boolean): string {
  const shade = SHADES[detail ?? ''] ?? (isBest ? 'rgba(0,114,178,0.14)' : 'none');
  const padding = `1px ${isStacked ? 12 : 8}px`;
  const style = `background:${shade};border:none;padding:${padding};text-align:left;white-space:nowrap`;
  const main = isBest ? `<b>${escapeText(text)}</b>` : escapeText(text);
  const gap = isStacked ? '<br>' : ' ';
  return `<${tag} style="${style}">${main}${detail ? gap + escapeText(detail) : ''}</${tag}>`;
}
