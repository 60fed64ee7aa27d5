// JSON as rows: a list of rows, of sets or of records, the output of `mopso run`, or a data frame of pandas.
import { InputError, plainName, quote } from '../../core/errors';
import { type Cell, FILE_LIMITS, type Grid, type Reading, withoutEmptyEnd } from './reading';

type Fields = Record<string, unknown>;

/** The fields under which an object holds its points, the likeliest first. */
const HOLDERS = ['objectives', 'f', 'front', 'points', 'fronts', 'sets', 'data'];
const DEEPEST = 8;

/** Python writes Infinity and NaN, which JSON lacks. As text they are judged like any other cell. */
export function withoutPythonWords(text: string): string {
  if (!/Infinity|NaN/.test(text)) return text;
  let isInString = false;
  return text.replace(/\\.|"|-?Infinity|NaN/g, (token) => {
    if (token === '"') isInString = !isInString;
    return isInString || token === '"' || token[0] === '\\' ? token : `"${token}"`;
  });
}

export function jsonGrid(value: unknown, reading: Reading): Grid {
  const { path } = reading;
  let content = value;
  let header: string[] | null = null;
  for (let depth = 0; depth < DEEPEST && isRecord(content); depth++) {
    const key = holderIn(content);
    if (key === undefined) break;
    if (Array.isArray(content.columns)) header = content.columns.map((name) => String(cellOf(name)));
    if (Object.keys(content).length > 1) reading.notes.push(`${path}: read the field ${quote(key)} alone`);
    content = content[key];
  }
  if (isRecord(content)) return byColumns(content, path);
  if (!Array.isArray(content)) throw new InputError(`${path} must hold a list of rows, got ${quote(content)}`);

  const key = isRecord(content[0]) ? holderIn(content[0]) : undefined;
  if (key !== undefined) reading.notes.push(`${path}: read the field ${quote(key)} of each record`);
  const items = key === undefined ? content : content.map((item) => (isRecord(item) ? item[key] : item));
  const hasSets = items.some((item) => Array.isArray(item) && typeof item[0] === 'object' && item[0] !== null);
  const sets = hasSets ? items : [items];
  if (!sets.every(Array.isArray)) throw new InputError(`${path} mixes sets of points with other values`);
  return fromSets(sets, header, path);
}

function fromSets(sets: readonly unknown[][], names: string[] | null, path: string): Grid {
  const keys = new Set<string>();
  let rows = 0;
  for (const set of sets) {
    rows += set.length;
    for (const item of set) if (isRecord(item)) Object.keys(item).forEach((key) => keys.add(key));
  }
  if (Math.max(rows, sets.length) > FILE_LIMITS.lines || rows * keys.size > FILE_LIMITS.cells) throw tooLarge(path);
  const header = keys.size > 0 ? [...keys] : names;
  return {
    unit: 'row',
    stated: { header, sets: sets.length },
    each(visit) {
      let line = 0;
      for (const [set, items] of sets.entries()) {
        for (const item of items) {
          line++;
          const cells = isRecord(item) ? header?.map((key) => (Object.hasOwn(item, key) ? item[key] : null)) : item;
          if (!Array.isArray(cells) || cells.length === 0) {
            throw new InputError(`${path} row ${line} must be a list or a record of values, got ${quote(item)}`);
          }
          if (visit({ line, set, cells: withoutEmptyEnd(cells.map(cellOf)) })) return;
        }
      }
    },
  };
}

/** `{ "f1": [1, 2] }`, or pandas' `{ "f1": { "0": 1, "1": 2 } }`. */
function byColumns(fields: Fields, path: string): Grid {
  const columns = Object.values(fields) as Fields[];
  if (columns.length === 0 || !columns.every((column) => typeof column === 'object' && column !== null)) {
    throw new InputError(`${path} must hold a list of rows, or have one under "objectives", got ${quote(fields)}`);
  }
  const index = [...new Set(columns.flatMap(Object.keys))];
  if (index.length * columns.length > FILE_LIMITS.cells) throw tooLarge(path);
  return fromSets([index.map((key) => columns.map((column) => column[key]))], Object.keys(fields), path);
}

function tooLarge(path: string): InputError {
  return new InputError(`${path} is past the limit of ${FILE_LIMITS.lines} rows or ${FILE_LIMITS.cells} cells`);
}

function holderIn(fields: Fields): string | undefined {
  const lists = Object.keys(fields).filter((key) => Array.isArray(fields[key]));
  return HOLDERS.map((name) => lists.find((key) => plainName(key) === name)).find(Boolean);
}

function isRecord(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  return typeof value === 'string' ? value.trim() : value === undefined ? '' : quote(value);
}
