// Parts the rows of a table into sets of points.
import { InputError, option } from '../../core/errors';
import type { Column, Roles } from './front-columns';
import { spellingNotes, withoutZeroFraction } from './known-columns';
import { eachSoundTrial } from './optuna';
import type { FileRow } from './reading';
import type { Table } from './table';

export interface PointSet {
  readonly label: string;
  readonly points: number[][];
}

export function readSets(table: Table, { objectives, keys, width }: Roles, chosen?: readonly Column[]): PointSet[] {
  const { isSpaced, stated, delimiter } = table.grid;
  const sets = new Map<string | number, PointSet>();
  const open = (key: string | number, label: string): PointSet => sets.set(key, { label, points: [] }).get(key)!;
  if (keys.length === 0) for (let set = 0; set < (stated?.sets ?? 1); set++) open(set, String(set + 1));
  // A header over tabs marks a table, whatever the file is called.
  const isParted = isSpaced && keys.length === 0 && (delimiter === ' ' || !table.header || table.isHeaderComment);
  const firstAdvice = adviceOnFirstRow(table, chosen);
  let [rows, gaps] = [0, 0];
  eachSoundTrial(table, (row, isAfterGap) => {
    if (isAfterGap && rows > 0) gaps++;
    const advice = rows++ === 0 ? firstAdvice : '';
    const found = row.cells.length;
    // Between spaces a missing cell shifts the others, so none may be missing even from columns that are left out.
    if (found > width || (found < width && (delimiter === ' ' || objectives.some((i) => i >= found)))) {
      throw new InputError(`${table.where(row)}: expected ${width} numbers, found ${found}${advice}`);
    }
    const cells = keys.length > 0 ? keyOf(table, row, keys) : undefined;
    const key = cells ? JSON.stringify([row.set, cells]) : (row.set ?? (isParted ? gaps : 0));
    const set = sets.get(key) ?? open(key, cells?.join(' ') ?? String(sets.size + 1));
    set.points.push(objectives.map((column) => table.number(row, column, advice)));
  });
  if (gaps > 0 && keys.length === 0 && !stated) noteGaps(table, Boolean(isParted));
  const keyed = keys.length > 0 ? [...sets.keys()].map((key) => JSON.parse(String(key))[1] as string[]) : [];
  for (const i of keys.keys()) {
    const labels = keyed.map((cells) => cells[i]);
    for (const note of spellingNotes('label', labels)) table.notes.push(`${table.path}: ${note}`);
  }
  return [...sets.values()];
}

function keyOf(table: Table, row: FileRow, keys: readonly number[]): string[] {
  return keys.map((column) => {
    const text = table.text(row, column);
    if (text === '') throw new InputError(`${table.where(row, column)}: the cell that names the set is empty`);
    return withoutZeroFraction(text);
  });
}

/** A fault in the very first row is more likely one of layout than a bad cell. */
function adviceOnFirstRow({ header, sample, grid }: Table, chosen?: readonly Column[]): string {
  const [first] = sample;
  const isMisfit = header && first && !grid.stated && header.length !== first.cells.length;
  const hints = [
    ...(isMisfit ? [`If the ${grid.unit} above is a title, give ${option('skip', first.line - 1)}`] : []),
    ...(header || grid.stated ? [] : [`If this is a title, give ${option('skip', first?.line ?? 1)}`]),
    ...(chosen ? [] : [`To leave columns out, choose the others, as with ${option('columns', [2, 3])}`]),
  ];
  return hints.map((hint) => `. ${hint}`).join('');
}

function noteGaps({ path, grid, notes }: Table, isParted: boolean): void {
  if (grid.delimiter === ' ') return;
  const [done, other] = isParted ? ['parted sets at', 'To skip them'] : ['skipped', 'If they part sets'];
  const advice = grid.delimiter === '\t' ? `. ${other}, give ${option('delimiter', isParted ? 'tab' : 'space')}` : '';
  notes.push(`${path}: ${done} the empty rows between points${advice}`);
}
