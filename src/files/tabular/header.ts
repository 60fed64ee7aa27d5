// Tells the title, the header, the units and the data of a file apart.
import { plainName, quote } from '../../core/errors';
import { cocoNames } from './coco';
import { isObjectiveName, isSetName, kindOf } from './known-columns';
import { isNumberedHeader } from './numbered-header';
import { isMissing, isNumeric } from './numbers';
import { type Cell, type FileRow, type Grid, isComment, type Reading } from './reading';

export interface Top {
  readonly header: readonly string[] | null;
  /** The line of the first row of data. */
  readonly start: number;
  readonly isHeaderComment?: boolean;
}

const NO_UNIT = /^(?:-*|\[.*\]|\(.*\))$/;
/** A single letter alone proves nothing, as columns are also named so. */
const UNIT =
  /^(?:[%‰$€£¥元]|°[CF]?|EUR|USD|GBP|CNY|RMB|JPY|CHF|[kMGmµμn]?(?:g|m|s|N|Nm|Pa|W|Wh|J|V|A|Hz|B|l|L)|cm|[thK]|min|sec|deg|rad|rpm|bar|psi|lb|ft|in|dB)(?:\^?[23²³])?$/;

/** `rows` are the first that are not blank. */
export function findTop(rows: readonly FileRow[], grid: Grid, reading: Reading): Top {
  const plain = rows.filter((row) => !isComment(row, grid));
  const typical = typicalOf(plain);
  if (!typical) return { header: null, start: Infinity };
  const known = reading.isOfRuns && reading.header !== false ? withKnownNames(plain) : undefined;
  const firstData = plain.find((row) => row.line > (known?.line ?? 0) && isData(row, typical));
  const isAbove = ({ line }: FileRow): boolean => line < (firstData?.line ?? Infinity);
  const [titles, data] = [plain.filter(isAbove), plain.filter((row) => !isAbove(row))];
  const width = typical.cells.length;
  const units: FileRow[] = [];
  while (firstData && titles.length > 1 && isUnits(titles.at(-1)!, titles.at(-2)!, width, reading)) {
    units.unshift(titles.pop()!);
  }

  let named: FileRow | undefined;
  if (reading.header !== false) {
    // Spaces part a title into words, and pandas' `,0,1` is a header itself: then only the exact width will do.
    const isExact = grid.delimiter === ' ' || (firstData?.cells.slice(0, 3).join() === ',0,1' && data[1]?.cells[0]);
    const fitting = titles.findLast((row) =>
      isExact ? withIndexName(row, data).length === width : 2 * row.cells.length > width,
    );
    named = known ?? (firstData ? fitting : plain[0]);
    if (!named && (reading.header || isNumberedHeader(firstData!, data[1], grid, reading))) named = firstData;
  }
  const start = named ? Math.max(named.line, units.at(-1)?.line ?? 0) + 1 : (firstData ?? plain[0]).line;
  noteSkipped(
    titles.filter(({ line }) => line < (named?.line ?? start)),
    'a title',
  );
  noteSkipped(units, 'units');
  const below = plain.filter(({ line }) => line >= start);
  if (named) return { header: withIndexName(named, below), start };
  const last = rows.findLast(isAbove);
  const header = reading.header !== false && last && isComment(last, grid) ? commentedNames(last, width) : null;
  return { header, start, isHeaderComment: true };

  function noteSkipped([first, ...more]: readonly FileRow[], role: string): void {
    if (!first) return;
    const text = quote(first.cells.join(' ').trim()) + (more.length > 0 ? `, and ${more.length} more` : '');
    reading.notes.push(`${reading.path}: skipped ${grid.unit} ${first.line} as ${role}, ${text}`);
  }
}

/** R numbers its rows from 1 and a printed data frame from 0, and both leave that column out of the header. */
function withIndexName({ cells: names }: FileRow, data: readonly FileRow[]): string[] {
  const from = data[0]?.cells[0] === '0' ? 0 : 1;
  const isNumbered = ({ cells }: FileRow, i: number): boolean =>
    cells.length === names.length + 1 && cells[0] === `${from + i}`;
  return [...(data.length > 1 && data.every(isNumbered) ? [''] : []), ...names.map(String)];
}

/** Whether `row` gives the units of the names `above`, and is not itself the header under a title. */
function isUnits(row: FileRow, above: FileRow, width: number, { expected = [] }: Reading): boolean {
  const [cells, names] = [row, above].map(({ cells }) => cells.map(String));
  if (cells.every((cell) => NO_UNIT.test(cell))) return true;
  const wanted = new Set(expected.map(plainName).filter(Boolean));
  const isWanted = (name: string): boolean => wanted.has(plainName(name)) || isObjectiveName(name);
  if (names.length !== width || cells.some((cell) => isWanted(cell) || isSetName(cell))) return false;
  const isUnit = (cell: string): boolean => NO_UNIT.test(cell) || cell.split(/[/·*]/).every((part) => UNIT.test(part));
  return (
    names.filter(isWanted).length > 1 ||
    names.some((name, i) => isSetName(name) && NO_UNIT.test(cells[i] ?? '')) ||
    (cells.every(isUnit) && !cells.every((cell) => /^[a-z]?[23]?$/i.test(cell)))
  );
}

/** A row of middling shape, among those that hold a number. */
function typicalOf(rows: readonly FileRow[]): FileRow | undefined {
  const counted = rows.map((row) => ({ row, numbers: row.cells.filter(isNumeric).length }));
  const sorted = counted.filter(({ numbers }) => numbers > 0).sort((a, b) => a.numbers - b.numbers);
  return sorted[sorted.length >> 1]?.row ?? rows[0];
}

/** A first row with a bad cell must count as data, so that it is refused and not taken for a header. */
function isData({ cells }: FileRow, typical: FileRow): boolean {
  const isValue = (cell: Cell): boolean => isNumeric(cell) || /^(?:[+-]?\.?\d[\d.,e+-]*.?|-?nan|#.+)$/i.test(`${cell}`);
  const values = cells.filter(isValue).length;
  const misfits = cells.filter((cell, i) => !isValue(cell) && !isMissing(cell) && isNumeric(typical.cells[i] ?? 0));
  if (values === 0) return false;
  return misfits.length === 0 || (cells.length === typical.cells.length && values >= misfits.length);
}

/** The header of a table of runs, even under a title such as `May, 2024`, which passes for data. */
function withKnownNames(rows: readonly FileRow[]): FileRow | undefined {
  const counts = rows.map(({ cells }) => new Set(cells.flatMap((cell) => kindOf(String(cell)) ?? [])).size);
  const most = Math.max(...counts);
  return most > 1 ? rows[counts.indexOf(most)] : undefined;
}

/** NumPy writes its header as a comment. */
function commentedNames(row: FileRow, width: number): string[] | null {
  const cells = row.cells.map((cell, i) => (i === 0 ? String(cell).replace(/^(?:#+|%+|\/\/)\s*/, '') : String(cell)));
  const readings = [cells, cells.join(' ').split(/[\s,;]+/)].map((names) => names.filter(Boolean));
  const fitting = readings.find((names) => names.length === width && !names.some(isNumeric));
  return cocoNames(cells.join(' '), width) ?? fitting ?? null;
}
