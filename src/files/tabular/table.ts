// The one way in which a table is read, whatever its format: its header, its rows, and its cells as numbers.
import { z } from 'zod';
import { check } from '../../core/check';
import { InputError, plainName, quote } from '../../core/errors';
import { gridOf } from './formats';
import { findTop, type Top } from './header';
import { type DecimalMark, doubtAbout, isNumeric, markOf, parseDecimal } from './numbers';
import {
  FILE_LIMITS,
  type FileRow,
  type Grid,
  type Hints,
  isComment,
  readFields,
  type Reading,
  type ReadOptions,
} from './reading';

const SAMPLE = { rows: 200, cells: 200_000 };

export class Table {
  /** The names of the columns, or null if the file gives none. */
  readonly header: readonly string[] | null;
  readonly isHeaderComment?: boolean;
  /** The first rows of data. */
  readonly sample: readonly FileRow[];
  readonly path: string;
  /** What was skipped or inferred. Reading rows and numbers can add to it. */
  readonly notes: string[];
  private readonly start: number;
  private mark?: DecimalMark | null;
  private allRows?: FileRow[];
  private readonly noted = new Set<string>();

  constructor(
    readonly grid: Grid,
    private readonly reading: Reading,
  ) {
    ({ path: this.path, notes: this.notes, decimal: this.mark } = reading);
    const first: FileRow[] = [];
    let [rows, cells] = [0, 0];
    grid.each((row) => {
      // Of a run of comments only the last can be a header.
      if (first.length > 0 && isComment(row, grid) && isComment(first.at(-1)!, grid)) first.pop();
      if (row.cells.length > 0) first.push(row);
      if (row.cells.length > 0 && !isComment(row, grid)) [rows, cells] = [rows + 1, cells + row.cells.length];
      return rows === SAMPLE.rows || cells > SAMPLE.cells;
    });
    const top: Top = grid.stated ? { ...grid.stated, start: 1 } : findTop(first, grid, reading);
    ({ header: this.header, start: this.start, isHeaderComment: this.isHeaderComment } = top);
    this.sample = first.filter((row) => row.line >= top.start && (grid.stated || !isComment(row, grid)));
  }

  /** The rows of data. `each` visits them without keeping them. */
  get rows(): readonly FileRow[] {
    if (this.allRows) return this.allRows;
    const rows: FileRow[] = [];
    const width = Math.max(this.header?.length ?? Infinity, this.sample[0]?.cells.length ?? 0);
    this.each((row) => {
      if (row.cells.length > width) {
        throw new InputError(`${this.where(row)}: expected ${width} cells, found ${row.cells.length}`);
      }
      rows.push(row);
    });
    return (this.allRows = rows);
  }

  /** Visits each row of data until `visit` gives true. `isAfterGap`: a blank line or a comment came just before it. */
  each(visit: (row: FileRow, isAfterGap: boolean) => boolean | void): void {
    let [cells, isAfterGap] = [0, false];
    this.grid.each((row) => {
      if (row.line < this.start) return false;
      if ((cells += row.cells.length) > FILE_LIMITS.cells) {
        throw new InputError(`${this.path} has more than the limit of ${FILE_LIMITS.cells} cells`);
      }
      const wasAfterGap = isAfterGap;
      isAfterGap = !this.grid.stated && (row.cells.length === 0 || this.skipsComment(row));
      return !isAfterGap && visit(row, wasAfterGap);
    });
  }

  /** The column, from 0, of the first of `names` that the header has, or -1. Case and punctuation are forgiven. */
  column(...names: readonly string[]): number {
    const header = this.header ?? [];
    for (const name of names) {
      for (const form of [(text: string): string => text, (text: string): string => text.toLowerCase(), plainName]) {
        const wanted = form(name);
        const found = header.flatMap((given, i) => (wanted !== '' && form(given) === wanted ? [i] : []));
        if (found.length === 1) return found[0];
        if (found.length === 0) continue;
        throw new InputError(`${this.path}: columns ${found[0] + 1} and ${found[1] + 1} are both named ${quote(name)}`);
      }
    }
    return -1;
  }

  text(row: FileRow, column: number): string {
    return String(row.cells[column] ?? '');
  }

  /** The cell as a number, which may be infinite. Anything else, NaN included, is refused with `advice` added. */
  number(row: FileRow, column: number, advice = ''): number {
    const cell = row.cells[column] ?? '';
    if (typeof cell === 'number') return cell;
    if (this.mark === undefined) this.mark = this.findMark();
    const doubt = this.mark === null && doubtAbout(cell, this.grid.delimiter);
    if (doubt) throw new InputError(`${this.where(row, column)}: ${doubt}`);
    const value = parseDecimal(cell, this.mark ?? '.', () => {
      if (this.reading.decimal) return;
      this.noteOnce('groups', `${this.where(row, column)}: read ${quote(cell)} as having a separator of thousands`);
    });
    if (!Number.isNaN(value)) return value;
    const found = cell === '' ? 'an empty cell' : quote(cell);
    const cause = isNumeric(cell) ? `, but the decimal mark of the file is "${this.mark}"` : advice;
    throw new InputError(`${this.where(row, column)}: expected a number, found ${found}${cause}`);
  }

  /** `runs.csv line 14, column 3 ("igd")` */
  where({ line }: FileRow, column?: number): string {
    const place = `${this.path} ${this.grid.unit} ${line}`;
    if (column === undefined) return place;
    return `${place}, column ${column + 1}${this.header?.[column] ? ` (${quote(this.header[column])})` : ''}`;
  }

  /** Where the first column holds labels, a full row that starts with # is a row like any other. */
  private skipsComment(row: FileRow): boolean {
    if (!isComment(row, this.grid)) return false;
    const [first] = this.sample;
    const hasLabels = this.header !== null && !(first && isNumeric(first.cells[0]));
    if (hasLabels && !/^(?:#|%|\/\/)(?:\s|$)/.test(this.text(row, 0)) && row.cells.some(isNumeric)) return false;
    if (!this.grid.isSpaced) this.noteOnce('comments', `${this.where(row)}: skipped this and any later comment`);
    return true;
  }

  /** By the first cell that proves it. Between commas, only a cell in quotation marks can prove a comma. */
  private findMark(): DecimalMark | null {
    let mark: DecimalMark | undefined;
    this.each(({ cells }) => cells.some((cell) => (mark = markOf(cell))));
    return mark ?? null;
  }

  private noteOnce(kind: string, note: string): void {
    if (!this.noted.has(kind)) this.notes.push(note);
    this.noted.add(kind);
  }
}

export async function readTable(path: string, options: ReadOptions = {}, hints: Hints = {}): Promise<Table> {
  check(z.string(), path, 'path');
  const reading: Reading = { ...check(z.strictObject(readFields()), options, 'options'), ...hints, path, notes: [] };
  return new Table(await gridOf(reading), reading);
}
