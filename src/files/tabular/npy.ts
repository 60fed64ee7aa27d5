// NumPy's .npy: a matrix with a row for each point, or a stack of such matrices with one for each set.
import { InputError, quote } from '../../core/errors';
import { range } from '../../core/math';
import { FILE_LIMITS, type Grid, type Reading } from './reading';

type Getter = (view: DataView, at: number, isLittleEndian: boolean) => number | bigint;

const GETTERS: Record<string, Getter | undefined> = {
  f8: (view, ...place) => view.getFloat64(...place),
  f4: (view, ...place) => view.getFloat32(...place),
  i8: (view, ...place) => view.getBigInt64(...place),
  i4: (view, ...place) => view.getInt32(...place),
  i2: (view, ...place) => view.getInt16(...place),
  i1: (view, at) => view.getInt8(at),
  u8: (view, ...place) => view.getBigUint64(...place),
  u4: (view, ...place) => view.getUint32(...place),
  u2: (view, ...place) => view.getUint16(...place),
  u1: (view, at) => view.getUint8(at),
};

export function npyGrid(bytes: Buffer, { path }: Reading): Grid {
  const damaged = new InputError(`${path} is cut short or damaged: save it again`);
  const lengthSize = bytes[6] === 1 ? 2 : 4;
  if (bytes.length < 8 + lengthSize) throw damaged;
  const start = 8 + lengthSize + bytes.readUIntLE(8, lengthSize);
  const header = bytes.toString('latin1', 8 + lengthSize, start);
  const [, sizes] = /'shape': \(([\d, L]*)\)/.exec(header) ?? [];
  if (sizes === undefined) throw damaged;
  const [, order, type = 'records'] = /'descr': '([<>|])(\w+)/.exec(header) ?? [];
  const get = Object.hasOwn(GETTERS, type) && GETTERS[type];
  if (!get) {
    throw new InputError(
      `${path} holds values of the type ${quote(type)}: save a matrix of numbers, as F.astype(float) is`,
    );
  }
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  if (shape.length !== 2 && shape.length !== 3) {
    throw new InputError(
      `${path} has the shape (${sizes}): save a row for each point, as F.reshape(-1, M) has for M objectives`,
    );
  }
  const [sets, rows, width] = [1, ...shape].slice(-3);
  if (Math.max(sets, sets * rows) > FILE_LIMITS.lines || sets * rows * width > FILE_LIMITS.cells) {
    throw new InputError(`${path} is past the limit of ${FILE_LIMITS.lines} rows or ${FILE_LIMITS.cells} cells`);
  }
  const size = Number(type[1]);
  const end = start + sets * rows * width * size;
  if (bytes.length < end) throw damaged;
  if (bytes.length > end) throw new InputError(`${path} holds more than one array: save each in a file of its own`);

  const view = new DataView(bytes.buffer, bytes.byteOffset + start, end - start);
  // The values of a data frame are often stored by columns.
  const isByColumns = header.includes("'fortran_order': True");
  const [bySet, byRow, byColumn] = isByColumns ? [1, sets, sets * rows] : [rows * width, width, 1];
  return {
    unit: 'row',
    stated: { header: null, sets },
    each(visit) {
      for (let i = 0; i < sets * rows; i++) {
        const set = Math.floor(i / rows);
        const first = set * bySet + (i % rows) * byRow;
        const values = range(width).map((m) => Number(get(view, (first + m * byColumn) * size, order === '<')));
        // As text, NaN is refused like any other bad cell.
        if (visit({ line: i + 1, set, cells: values.map((value) => (Number.isNaN(value) ? 'NaN' : value)) })) return;
      }
    },
  };
}
