// The comparison for spreadsheets and data frames, where numbers are numbers with every digit.
import type { ComparisonCell, Verdict } from '../../analysis/verdicts';
import { toCsv } from '../../files/csv';
import { toXlsx, type XlsxCell } from '../../files/xlsx-write';
import { layOut } from './layout';

// A spreadsheet would take the signs for formulas.
const MARK_WORDS = { '+': 'better', '-': 'worse', '=': 'same' };

const EMPTY: XlsxCell = { value: null };

function longRows({ rows, indicator, algorithms }: Verdict): Record<string, XlsxCell['value']>[] {
  return rows.flat().map((cell) => ({
    ...cell,
    mark: cell.mark && MARK_WORDS[cell.mark],
    best: Number(cell.best),
    indicator,
    against: algorithms.at(-1)!,
  }));
}

/** A row for each cell. The first also holds the caption. */
export function toLongCsv(verdict: Verdict): string {
  const [first, ...rest] = longRows(verdict);
  return toCsv([{ ...first, caption: verdict.caption }, ...rest]);
}

/** Three sheets: the paper's table, a row for each cell, and the caption a sentence a line. */
export function toWorkbook(verdict: Verdict): Promise<Uint8Array> {
  const { algorithms, rows, caption } = verdict;
  const bold = (value: string): XlsxCell => ({ value, isBold: true });
  const plain = (value: XlsxCell['value']): XlsxCell => ({ value });
  const table = [
    [bold('Problem'), bold('M'), ...algorithms.flatMap((label) => [{ ...bold(label), span: 3 }, EMPTY, EMPTY])],
    [EMPTY, EMPTY, ...algorithms.flatMap(() => ['mean', 'sd', 'mark'].map(plain))],
    ...rows.map((row) => [plain(row[0].problem), plain(row[0].objectives), ...row.flatMap(cellsOf)]),
    ...layOut(verdict).footer.map(([name, , ...tallies]) => [
      plain(name.text),
      EMPTY,
      ...tallies.flatMap(({ text }) => [EMPTY, EMPTY, plain(text || null)]),
    ]),
  ];
  const long = longRows(verdict);
  const columns = Object.keys(long[0]);
  return toXlsx([
    { name: 'Table', rows: table, widths: [16, 4, ...algorithms.flatMap(() => [12, 10, 8])] },
    {
      name: 'Cells',
      rows: [columns.map(bold), ...long.map((row) => columns.map((name) => plain(row[name])))],
      widths: columns.map(() => 14),
    },
    { name: 'Caption', rows: caption.split(/(?<=\.) /).map((sentence) => [plain(sentence)]), widths: [160] },
  ]);
}

function cellsOf({ mean, sd, mark, best }: ComparisonCell): XlsxCell[] {
  return [{ value: mean, format: '0.0000E+00', isBold: best }, { value: sd, format: '0.00E+00' }, { value: mark }];
}
