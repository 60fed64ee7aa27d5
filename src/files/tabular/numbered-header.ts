// pandas names columns 0, 1, 2…, and (0, 1) is also the first point of many fronts. The rows below tell which it is.
import { InputError, option, quote } from '../../core/errors';
import { range } from '../../core/math';
import { extentOf } from '../../statistics/summary';
import { isIndexName, kindOf } from './known-columns';
import { isMissing, isNumeric, isWhole, markOf, parseDecimal } from './numbers';
import { type Cell, type FileRow, type Grid, isComment, type Reading } from './reading';

type Point = readonly number[];

/** What the rows below show, in the columns that the first row numbers. */
interface Evidence {
  /** Their first points. */
  readonly points: Point[];
  /** A blank line or a comment parts sets. */
  hasSets: boolean;
  hasWhole: boolean;
  /** A whole number is written `1.0`. */
  hasPadded: boolean;
  /** A column has both `1` and `0.5`, where pandas would write `1.0`. */
  hasBare: boolean;
  /** A point is whole, as is the far end of an exact front. */
  hasCorner: boolean;
  /** Every value is within the range of the first row's. */
  isNear: boolean;
}

interface Verdict {
  readonly isNames: boolean;
  readonly reason: string;
}

const MOST_POINTS = 200;
const EVEN_STEPS = 10;
const OUTLYING_GAPS = 5;

/** Whether `row` holds the names that pandas gives columns. It is refused if it may as well be a point. */
export function isNumberedHeader(row: FileRow, next: FileRow | undefined, grid: Grid, reading: Reading): boolean {
  const { cells } = row;
  const columns = range(cells.length).filter((i) => isNumeric(cells[i]));
  if (!next || columns.length < 2 || !columns.every((column, i) => String(cells[column]) === String(i))) return false;
  const words = range(cells.length).filter((i) => !columns.includes(i) && cells[i] !== (next.cells[i] ?? ''));
  if (words.some((i) => kindOf(String(cells[i])) || (i === 0 && isIndexName(String(cells[i]))))) return true;
  if (cells.some((cell, i) => cell !== '' && !isNumeric(cell) && cell === next.cells[i])) return false;
  const isText = (cell: Cell): boolean => !isNumeric(cell) && !isMissing(cell);
  if (next.cells.length > cells.length || columns.some((i) => isText(next.cells[i] ?? ''))) return true;

  const subject = `${reading.path} ${grid.unit} ${row.line}: ${quote(cells.join(', '))}`;
  const [asPoint, asNames] = [option('header', false), option('header', true)];
  const verdict = judge(range(columns.length), evidenceBelow(row, columns, grid));
  if (!verdict) {
    throw new InputError(
      `${subject} may be a point, or the names that pandas gives columns. For a point give ${asPoint}, for names ${asNames}`,
    );
  }
  const [taken, other] = verdict.isNames ? ["pandas' names for the columns", asPoint] : ['a point', asNames];
  reading.notes.push(`${subject} is taken as ${taken}, since ${verdict.reason}. If that is wrong, give ${other}`);
  return verdict.isNames;
}

function judge(first: Point, evidence: Evidence): Verdict | undefined {
  const { points, hasSets, hasWhole, hasPadded, hasBare, hasCorner, isNear } = evidence;
  const names = (reason: string): Verdict => ({ isNames: true, reason });
  const point = (reason: string): Verdict => ({ isNames: false, reason });
  if (hasSets) return point('the file has several sets');
  if (hasPadded && !hasBare) return names('the rows below write whole numbers as 1.0');
  const others = points.filter((other) => !isEqual(other, first));
  // Two objectives rise together along a front if one of them is maximised.
  const goals = [[], ...(first.length === 2 ? [[1]] : [])].map((maximised: number[]) => comparing(maximised));
  const fronts = goals.filter((areComparable) => others.every((a) => others.every((b) => !areComparable(a, b))));
  const spoils = fronts.length > 0 && fronts.every((areComparable) => others.some((a) => areComparable(a, first)));
  if (hasBare) return spoils ? undefined : point('the rows below write whole numbers in the same way');
  if (spoils) return names('the rows below are a front, and it cannot be on that front');
  if (others.length < points.length) return fronts.length > 0 ? names('the front below has that point') : undefined;
  if (fronts.length > 0 && isNear && hasCorner) return point('it is one end of the front below');
  if (hasWhole) return undefined;
  if (first.length === 2 && isEvenlySpaced(points)) return point('the rows below go on from it in even steps');
  const isApart =
    first.length > 2
      ? isOutlier(first, points)
      : fronts.length === 0 && points.every((other) => goals[0](other, first));
  return isApart ? names('it lies apart from the rows below, which hold no whole number') : undefined;
}

/** Tells whether one of two points dominates the other. */
function comparing(maximised: readonly number[]): (a: Point, b: Point) => boolean {
  return (a, b) => {
    const gaps = a.map((value, m) => (maximised.includes(m) ? b[m] - value : value - b[m]));
    return gaps.some((gap) => gap < 0) !== gaps.some((gap) => gap > 0);
  };
}

function isEqual(a: Point, b: Point): boolean {
  return a.every((value, m) => value === b[m]);
}

/** Whether, in some objective, it is further from the `points` than several of their mean gaps. */
function isOutlier(first: Point, points: readonly Point[]): boolean {
  return first.some((value, m) => {
    const [low, high] = extentOf(points.map((point) => point[m]));
    return points.length > 2 && Math.max(low - value, value - high) > (OUTLYING_GAPS * (high - low)) / points.length;
  });
}

/** As a reference front is, whose first objective was sampled from 0. */
function isEvenlySpaced(points: readonly Point[]): boolean {
  const isStep = (i: number): boolean => Math.abs(points[i][0] / points[0][0] / (i + 1) - 1) < 1e-3;
  return points.length >= EVEN_STEPS && range(EVEN_STEPS).every(isStep);
}

function evidenceBelow(first: FileRow, columns: readonly number[], grid: Grid): Evidence {
  const flags = { hasSets: false, hasWhole: false, hasPadded: false, hasBare: false, hasCorner: false, isNear: true };
  const found: Evidence = { points: [], ...flags };
  const [bare, fractional] = [new Set<number>(), new Set<number>()];
  let isAfterGap = false;
  grid.each((row) => {
    if (row.line <= first.line) return false;
    if (row.cells.length === 0 || isComment(row, grid)) return void (isAfterGap = true);
    found.hasSets ||= isAfterGap && grid.isSpaced === true;
    const point = columns.map((column) => {
      const cell = row.cells[column] ?? '';
      const value =
        typeof cell === 'number' ? cell : parseDecimal(cell, markOf(cell) ?? (cell.includes(',') ? ',' : '.'));
      // A workbook's numbers have no spelling.
      if (typeof cell === 'number' || !Number.isFinite(value)) return value;
      if (!Number.isInteger(value)) fractional.add(column);
      else if (isWhole(cell)) bare.add(column);
      else found.hasPadded ||= /[.,]0+(?:e\+0+)?$/i.test(cell);
      found.hasBare ||= bare.has(column) && fractional.has(column);
      return value;
    });
    found.hasWhole ||= point.some(Number.isInteger);
    found.hasCorner ||= point.every(Number.isInteger);
    found.isNear &&= point.every((value) => value >= 0 && value <= columns.length - 1);
    if (found.points.length < MOST_POINTS) return void found.points.push(point);
    return found.hasSets || found.hasBare;
  });
  return found;
}
