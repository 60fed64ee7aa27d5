// A sheet of an xlsx workbook. The library that reads it trusts the archive, so it gets one that was checked first.
import { InputError, messageOf, option, quote, unknownName } from '../../core/errors';
import { type Cell, FILE_LIMITS, type Grid, type Reading, withoutEmptyEnd } from './reading';

const MOST_PARTS = 2000;
const EXCEL_ROWS = 1_048_576;
/** An empty row costs as much memory as about this many cells. */
const LEAST_COLUMNS = 4;

interface Sheet {
  readonly sheet: string;
  readonly data: readonly (readonly unknown[])[];
}

export async function workbookGrid(bytes: Buffer, reading: Reading): Promise<Grid> {
  const { default: read } = await import('read-excel-file/node');
  let sheets: Sheet[];
  try {
    sheets = await read(await checkedArchive(bytes, reading));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${reading.path} is not a sound xlsx workbook: ${quote(messageOf(error))}`);
  }
  const rows = chooseSheet(sheets, reading);
  return {
    unit: 'row',
    each(visit) {
      for (let i = reading.skip ?? 0; i < rows.length; i++) {
        if (visit({ line: i + 1, cells: withoutEmptyEnd(rows[i].map(cellOf)) })) return;
      }
    },
  };
}

/** The XML parts alone, packed again without compression. yauzl stops at a part that outgrows its stated size. */
async function checkedArchive(bytes: Buffer, reading: Reading): Promise<Buffer> {
  const [{ fromBufferPromise }, { zipSync }] = await Promise.all([import('yauzl'), import('fflate')]);
  const { path } = reading;
  const archive = await fromBufferPromise(bytes, { validateEntrySizes: true });
  if (archive.entryCount > MOST_PARTS) throw new InputError(`${path} has more than the limit of ${MOST_PARTS} parts`);
  const entries = [];
  for await (const entry of archive.eachEntry()) if (/\.(?:xml|rels)$/.test(entry.fileName)) entries.push(entry);
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > FILE_LIMITS.unpackedMegabytes * 1e6) {
    throw new InputError(`${path} unpacks to more than the limit of ${FILE_LIMITS.unpackedMegabytes} MB`);
  }
  const parts: Record<string, Uint8Array> = {};
  let cells = 0;
  for (const entry of entries) {
    const chunks: Buffer[] = [];
    for await (const chunk of await archive.openReadStreamPromise(entry)) chunks.push(chunk);
    const xml = Buffer.concat(chunks).toString('latin1');
    if (xml.includes('sheetData')) cells += cellsSpanned(xml);
    if (cells > FILE_LIMITS.sheetCells) {
      throw new InputError(`${path}: its sheets span more than the limit of ${FILE_LIMITS.sheetCells} cells`);
    }
    if (/<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/.test(xml)) {
      reading.notes.push(`${path} has formulas with no saved value, which count as empty cells`);
    }
    // The library would read an error such as #DIV/0! as an empty cell, and a row of them would vanish.
    parts[entry.fileName] = Buffer.from(xml.replaceAll(' t="e"', ' t="str"'), 'latin1');
  }
  const packed = zipSync(parts, { level: 0 });
  return Buffer.from(packed.buffer, packed.byteOffset, packed.length);
}

/** The rectangle from A1 to the furthest cell, all of which the library fills. The stated dimension is not trusted. */
function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, LEAST_COLUMNS];
  for (const tags = /<(?:\w{1,20}:)?row\b/g; tags.test(xml);) rows++;
  for (const [, address, rest] of xml.matchAll(/\sr\s{0,9}=\s{0,9}["']([^"']{0,20})(?=([^<>]{0,200}))/g)) {
    const [, letters, digits] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? [];
    if (!digits || Number(digits) > EXCEL_ROWS) return Infinity;
    rows = Math.max(rows, Number(digits));
    if (rest.endsWith('/')) continue;
    let column = 0;
    for (let i = 0; i < letters.length; i++) column = 26 * column + letters.charCodeAt(i) - 64;
    columns = Math.max(columns, column);
  }
  return rows * columns;
}

function chooseSheet(sheets: readonly Sheet[], { path, sheet: wanted, notes }: Reading): Sheet['data'] {
  const namesOf = (some: readonly Sheet[]): string[] => some.map(({ sheet }) => sheet);
  if (wanted !== undefined) {
    const named = sheets.find(
      ({ sheet }) => typeof wanted === 'string' && sheet.toLowerCase() === wanted.toLowerCase(),
    );
    const found = named ?? sheets[Number(wanted) - 1];
    if (found) return found.data;
    throw new InputError(`${path}: ${unknownName('sheet', wanted, namesOf(sheets)).message}`);
  }
  const filled = sheets.filter(({ data }) => data?.length > 0);
  const numeric = filled.filter(({ data }) => data.some((row) => row.some((cell) => typeof cell === 'number')));
  const [first, second] = numeric.length > 0 ? numeric : filled;
  if (second) {
    const choice = option('sheet', first.sheet);
    throw new InputError(`${path} has the sheets ${quote(namesOf(filled))}: choose one, as with ${choice}`);
  }
  if (filled.length > 1) notes.push(`${path}: read the sheet ${quote(first.sheet)}, as no other holds numbers`);
  return first?.data ?? [];
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  return value instanceof Date ? (value.toJSON() ?? 'a date') : String(value ?? '');
}
