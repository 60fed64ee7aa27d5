// What every reader of tables and fronts shares: its options, its limits, and the words of its messages.
import { z } from 'zod';
import { wholeNumber } from '../../core/check';

/** How a file is laid out. Each is found from the file unless it is given. */
export interface ReadOptions {
  /** One character, or `tab`, `space`, `comma`, `semicolon` or `none`. */
  readonly delimiter?: string;
  /** The decimal mark. */
  readonly decimal?: '.' | ',';
  /** Such as `windows-1250` or `shift_jis`. */
  readonly encoding?: string;
  /** A workbook's sheet, by name or by number from 1. */
  readonly sheet?: string | number;
  /** Whether the first row names the columns. */
  readonly header?: boolean;
  /** How many lines at the top to pass over. */
  readonly skip?: number;
}

/** Which columns count. Each is given by name or by number from 1. */
export interface ColumnOptions {
  /** The objectives of a front, or the values of a table of runs. */
  readonly columns?: readonly (string | number)[];
  /** The columns that part the points into sets. */
  readonly sets?: readonly (string | number)[] | 'none';
}

/** Sizes past these are refused before the cells are read. */
export const FILE_LIMITS = {
  megabytes: 250,
  jsonMegabytes: 100,
  unpackedMegabytes: 200,
  lines: 3_000_000,
  lineLength: 1_000_000,
  cells: 30_000_000,
  sheetCells: 10_000_000,
} as const;

export const DELIMITERS: ReadonlyMap<string, string> = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
  ['comma', ','],
  ['semicolon', ';'],
  ['none', '\0'],
]);

/** The schema of each field of `ReadOptions`. */
export function readFields(): { [Name in keyof ReadOptions]-?: z.ZodOptional<z.ZodType<ReadOptions[Name]>> } {
  const isDelimiter = (text: string): boolean => DELIMITERS.has(text) || /^[^"\r\n\uFEFF\d.]$/.test(text);
  const error = 'must be one character, or tab, space, comma, semicolon or none';
  return {
    delimiter: z.string().refine(isDelimiter, { error }).optional(),
    decimal: z.enum(['.', ',']).optional(),
    encoding: z.string().optional(),
    sheet: z.union([z.string(), wholeNumber(1, 10_000)], { error: 'must be a name or a number from 1' }).optional(),
    header: z.boolean().optional(),
    skip: wholeNumber(0, FILE_LIMITS.lines).optional(),
  };
}

export function columnFields(): { [Name in keyof ColumnOptions]-?: z.ZodOptional<z.ZodType<ColumnOptions[Name]>> } {
  const error = 'must be a name or a number from 1';
  const columns = z.array(z.union([z.string(), wholeNumber(1, FILE_LIMITS.lineLength)], { error })).min(1);
  const sets = z.union([z.literal('none'), columns], { error: 'must be a list of columns, or "none"' });
  return { columns: columns.optional(), sets: sets.optional() };
}

/** What the caller knows of the file, which helps to find its header. */
export interface Hints {
  /** Names that the header may hold. */
  readonly expected?: readonly string[];
  /** Whether it is a table of runs, and no front. */
  readonly isOfRuns?: boolean;
}

/** One reading of one file. `notes` gathers what was skipped or inferred. */
export interface Reading extends ReadOptions, Hints {
  readonly path: string;
  readonly notes: string[];
}

/** Text is trimmed, and an empty cell is ''. Only workbooks and JSON hold numbers. */
export type Cell = string | number;

export interface FileRow {
  /** Counted from 1: the line of a text file, the row of a sheet, or the place in a JSON list. */
  readonly line: number;
  /** Empty cells at the end are left off. */
  readonly cells: readonly Cell[];
  /** Counted from 0, where the layout of the file parts sets. */
  readonly set?: number;
}

/** The rows of a file in any format, before anything is known of what they mean. */
export interface Grid {
  readonly unit: 'line' | 'row';
  readonly delimiter?: string;
  /** Whether blank lines and comments part sets. */
  readonly isSpaced?: boolean;
  /** Where the format itself tells names from values, as JSON does: the names or null, and the number of sets. */
  readonly stated?: { readonly header: readonly string[] | null; readonly sets?: number };
  /** Visits the rows in order, blank ones too, until `visit` gives true. */
  each(visit: (row: FileRow) => boolean | void): void;
}

/** Excel's errors also start with #, and are bad cells. Between delimiters, % may start a name or a unit. */
export function isComment({ cells }: FileRow, { delimiter }: Grid): boolean {
  const [first] = cells;
  if (typeof first !== 'string') return false;
  if (first[0] === '#') return !/^#(?:N\/A|[A-Z/0]+[!?])$/.test(first);
  if (first[0] !== '%' && first[0] !== '/') return false;
  return /^(?:%+(?!\S)|\/\/)/.test(first) && (delimiter === ' ' || cells.length === 1 || first.includes('='));
}

export function withoutEmptyEnd(cells: Cell[]): Cell[] {
  while (cells[cells.length - 1] === '') cells.pop();
  return cells;
}
