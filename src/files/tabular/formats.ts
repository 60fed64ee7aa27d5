// Chooses the reader of a file by its first bytes, as files are often misnamed.
import { InputError, option } from '../../core/errors';
import { parseJson } from '../json';
import { decodeText, readBytes } from '../text';
import { delimitedGrid } from './delimited';
import { jsonGrid, withoutPythonWords } from './json-grid';
import { moeaGrid } from './moea';
import { npyGrid } from './npy';
import { FILE_LIMITS, type Grid, type Reading } from './reading';
import { workbookGrid } from './xlsx-read';

const ZIP = 'PK\x03\x04';
const MATLAB = "is a .mat file. In MATLAB, load it and write the objectives with writematrix(F, 'front.csv')";

/** The formats that are not read, each with the way out. */
const UNREAD: readonly [isIt: (start: string) => boolean, advice: string][] = [
  [(start) => start.startsWith('\xD0\xCF\x11\xE0'), 'is an .xls file or has a password: save it as plain .xlsx'],
  [(start) => start.startsWith('\x1F\x8B'), 'is compressed with gzip: unpack it first'],
  [(start) => /^MATLAB \d\.\d MAT-file/.test(start), MATLAB],
  [
    (start) => start.startsWith(ZIP) && /^.{30}[ -\xFF]+\.npy/s.test(start),
    "is an .npz archive. Save one of its arrays, as with numpy.save('F.npy', numpy.load(path)['F'])",
  ],
  [
    (start) => /^\x80[^ -~]\x95/.test(start),
    "is a Python pickle. Load it, and save the objectives with numpy.save('F.npy', F)",
  ],
];

export async function gridOf(reading: Reading): Promise<Grid> {
  const { path, sheet, skip } = reading;
  const isNamedJson = /\.json$/i.test(path);
  const bytes = readBytes(path, isNamedJson ? FILE_LIMITS.jsonMegabytes : FILE_LIMITS.megabytes);
  const start = bytes.toString('latin1', 0, 200);
  // Version 4 of MATLAB's format has no signature, and `save -ascii` writes text under the same ending.
  const isOldMatlab = /\.mat$/i.test(path) && start.includes('\0\0');
  const advice = UNREAD.find(([isIt]) => isIt(start))?.[1] ?? (isOldMatlab && MATLAB);
  if (advice) throw new InputError(`${path} ${advice}`);
  if (start.startsWith(ZIP)) return workbookGrid(bytes, reading);
  if (sheet !== undefined) reading.notes.push(`${path} is no workbook, so ${option('sheet', sheet)} has no effect`);
  if (start.startsWith('\x93NUMPY')) return npyGrid(bytes, reading);
  const text = decodeText(bytes, path, reading);
  const isJson = isNamedJson || (!skip && /^\s*(?:\[\s*[[{\]]|\{\s*")/.test(text));
  if (!isJson) return moeaGrid(text, reading) ?? delimitedGrid(text, reading);
  if (bytes.length > FILE_LIMITS.jsonMegabytes * 1e6) {
    throw new InputError(`cannot read ${path}: it is JSON and larger than ${FILE_LIMITS.jsonMegabytes} MB`);
  }
  return jsonGrid(parseJson(withoutPythonWords(text), path), reading);
}
