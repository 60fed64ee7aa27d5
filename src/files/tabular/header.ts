// Tells the title, the header and the data of a file apart by its first rows.
import { InputError, option, plainName, quote } from '../../core/errors';
import { isMissing, isNumeric, isWhole } from './numbers';
import type { Cell, Grid, Reading, FileRow } from './reading';

export interface Top {
  readonly header: readonly string[] | null;
  /** The line of the first row of data. */
  readonly start: number;
  readonly isHeaderComment?: boolean;
}

/** Excel's errors also start with #, and are bad cells. */
export function isComment({ cells: [first] }: FileRow): boolean {
  return typeof first === 'string' && first[0] === '#' && !/^#(?:N\/A|[A-Z/0]+[!?])$/.test(first);
}

/** `rows` are the first that are not blank. A row that holds some of the `expected` names is surely the header. */
export function findTop(rows: readonly FileRow[], reading: Reading, grid: Grid, expected: readonly string[]): Top {
  const { path, notes } = reading;
  const { unit, delimiter } = grid;
  const plain = rows.filter((row) => !isComment(row));
  const typical = typicalOf(plain);
  if (!typical) return { header: null, start: Infinity };
  const firstData = plain.find((row) => isData(row, typical));
  const above = rows.filter(({ line }) => line < (firstData?.line ?? Infinity));
  const titles = above.filter((row) => !isComment(row));
  const units = firstData && titles.length > 1 && isUnits(titles.at(-1)!) ? titles.pop() : undefined;

  let named: FileRow | undefined;
  if (reading.header !== false) {
    const data = plain.slice(titles.length + (units ? 1 : 0));
    const width = typical.cells.length;
    // Spaces part a title into words, and pandas' `,0,1` is a header itself: then only the exact width will do.
    const isExact = delimiter === ' ' || (firstData?.cells[0] === '' && isNumbering(firstData, plain, reading, unit));
    const fitting = titles.findLast((row) =>
      isExact ? withIndexName(row, data).length === width : 2 * row.cells.length > width,
    );
    named = withNames(titles, expected) ?? (firstData ? fitting : plain[0]);
    if (!named && firstData && (reading.header || isNumbering(firstData, plain, reading, unit))) named = firstData;
  }
  const start = named ? Math.max(named.line, units?.line ?? 0) + 1 : (firstData ?? plain[0]).line;
  const skipped = titles.filter(({ line }) => line < (named?.line ?? start));
  if (skipped.length > 0) {
    const more = skipped.length > 1 ? `, and ${skipped.length - 1} more` : '';
    const text = quote(skipped[0].cells.join(' ').trim());
    notes.push(`${path}: skipped ${unit} ${skipped[0].line} as a title, ${text}${more}`);
  }
  if (units) notes.push(`${path}: skipped ${unit} ${units.line} as units, ${quote(units.cells.join(' ').trim())}`);
  const below = plain.filter(({ line }) => line >= start);
  if (named) return { header: withIndexName(named, below), start };
  const header = reading.header === false ? null : commentedNames(above.at(-1), typical);
  return { header, start, isHeaderComment: true };
}

/** R numbers its rows from 1 and a printed data frame from 0, and both leave that column out of the header. */
function withIndexName({ cells: names }: FileRow, data: readonly FileRow[]): string[] {
  const from = data[0]?.cells[0] === '0' ? 0 : 1;
  const isNumbered = ({ cells }: FileRow, i: number): boolean =>
    cells.length === names.length + 1 && cells[0] === `${from + i}`;
  return [...(data.length > 1 && data.every(isNumbered) ? [''] : []), ...names.map(String)];
}

/** Such as `-, [kg], (m)`, under the names. */
function isUnits({ cells }: FileRow): boolean {
  return cells.every((cell) => /^(?:-*|\[.*\]|\(.*\))$/.test(String(cell)));
}

function countNumbers({ cells }: FileRow): number {
  return cells.filter(isNumeric).length;
}

/** A row of middling shape, among those that hold a number. */
function typicalOf(rows: readonly FileRow[]): FileRow | undefined {
  const counted = rows.map((row) => ({ row, numbers: countNumbers(row) })).filter(({ numbers }) => numbers > 0);
  counted.sort((a, b) => a.numbers - b.numbers);
  return counted[counted.length >> 1]?.row ?? rows[0];
}

/** A first row with a bad cell must count as data, so that it is refused and not taken for a header. */
function isData({ cells }: FileRow, typical: FileRow): boolean {
  const isValue = (cell: Cell): boolean => isNumeric(cell) || /^(?:[+-]?\.?\d[\d.,e+-]*.?|-?nan|#.+)$/i.test(`${cell}`);
  const values = cells.filter(isValue).length;
  const misfits = cells.filter((cell, i) => !isValue(cell) && !isMissing(cell) && isNumeric(typical.cells[i] ?? 0));
  if (values === 0) return false;
  return misfits.length === 0 || (cells.length === typical.cells.length && values >= misfits.length);
}

function withNames(rows: readonly FileRow[], expected: readonly string[]): FileRow | undefined {
  const names = new Set(expected.map(plainName));
  const counts = rows.map(({ cells }) => cells.filter((cell) => names.has(plainName(String(cell)))).length);
  const most = Math.max(0, ...counts);
  return most > 1 ? rows[counts.indexOf(most)] : undefined;
}

/** pandas names columns 0, 1, 2…, after an empty cell if it writes its index. Without that cell they may be a point. */
function isNumbering(row: FileRow, rows: readonly FileRow[], { path }: Reading, unit: string): boolean {
  const hasIndex = row.cells[0] === '';
  const names = row.cells.slice(hasIndex ? 1 : 0);
  const below = rows.filter(({ line }) => line > row.line);
  if (names.length < 2 || below.length === 0 || !names.every((cell, i) => String(cell) === String(i))) return false;
  if (hasIndex) return below[0].cells[0] !== '';
  if (below.some(({ cells }) => cells.some(isWhole))) return false;
  throw new InputError(
    `${path} ${unit} ${row.line}: ${quote(names.join(', '))} may be a point, or the names that pandas gives columns. ` +
      `For a point give ${option('header', false)}, for names ${option('header', true)}`,
  );
}

/** numpy writes its header as a comment. */
function commentedNames(row: FileRow | undefined, typical: FileRow): string[] | null {
  if (!row || !isComment(row)) return null;
  const cells = row.cells.map((cell, i) => (i === 0 ? String(cell).replace(/^#+\s*/, '') : String(cell)));
  const readings = [cells, cells.join(' ').split(/[\s,;]+/)].map((names) => names.filter(Boolean));
  return readings.find((names) => names.length === typical.cells.length && !names.some(isNumeric)) ?? null;
}
