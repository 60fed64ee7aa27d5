import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadFronts } from '../../src/files/tabular/fronts';
import { toXlsx } from '../../src/files/xlsx-write';
import { newFolder } from '../study/folders';

export function fileWith(content, name = 'front.csv', folder = newFolder()) {
  const path = join(folder, name);
  writeFileSync(path, content);
  return path;
}
export const read = (content, options = {}, name?) => loadFronts(fileWith(content, name), options);
export const workbook = (sheets) =>
  toXlsx(
    Object.entries(sheets).map(([name, rows]) => ({
      name,
      widths: [],
      rows: rows.map((row) => row.map((value) => ({ value }))),
    })),
  );
