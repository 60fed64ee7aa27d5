// Sets of points as indicators take them. The checks are plain loops, as a set can hold a million points.
import { isList } from '../core/check';
import { InputError, quote } from '../core/errors';
import { LIMITS } from '../core/limits';
import { Matrix } from '../core/matrix';
import type { Objective } from '../core/problem';
import { nonDominated } from '../pareto/non-dominated';

/** Points, one to a row. */
export type Points = readonly ArrayLike<number>[];

/** Copies `points`, or refuses the first row that is ragged or holds anything but numbers. Infinities pass. */
export function readPoints(points: Points, subject: string, objectives?: number): Matrix {
  if (!Array.isArray(points)) {
    throw new InputError(`${subject} must be a list of points such as [[0, 1], [1, 0]], got ${quote(points)}`);
  }
  const columns = objectives ?? (points.length > 0 ? lengthOf(points[0], `${subject}[0]`) : 0);
  const matrix = new Matrix(points.length, columns);
  for (let i = 0; i < points.length; i++) {
    const row = points[i];
    if (!isList(row) || row.length !== columns) {
      throw new InputError(`${subject}[${i}]: expected ${columns} numbers, found ${lengthOf(row, `${subject}[${i}]`)}`);
    }
    for (let m = 0; m < columns; m++) {
      const value = row[m];
      if (typeof value !== 'number' || Number.isNaN(value)) {
        throw new InputError(`${subject}[${i}][${m}] must be a number, got ${quote(value)}`);
      }
      matrix.data[i * columns + m] = value;
    }
  }
  return matrix;
}

/** A reference front: at least one point, and finite. */
export function readReference(reference: Points, subject: string, objectives?: number): Matrix {
  const matrix = readPoints(reference, subject, objectives);
  if (matrix.rows === 0) throw new InputError(`${subject} must hold at least one point`);
  for (const value of [Infinity, -Infinity]) refuse(value, matrix, subject, 'must be finite');
  return matrix;
}

export function readReferencePoint(point: ArrayLike<number>): number[] {
  lengthOf(point, 'referencePoint');
  const values = Array.from(point);
  if (values.every(Number.isFinite)) return values;
  throw new InputError(`referencePoint must hold finite numbers, got ${quote(point)}`);
}

/** An infinitely bad objective adds nothing to a score, but an infinitely good one leaves no score to give. */
export function checkBounded(minimised: Matrix): Matrix {
  refuse(-Infinity, minimised, 'points', 'is infinitely good, so the set has no score');
  return minimised;
}

function refuse(value: number, { data, columns }: Matrix, subject: string, complaint: string): void {
  const at = data.indexOf(value);
  if (at >= 0) throw new InputError(`${subject}[${Math.floor(at / columns)}][${at % columns}] ${complaint}`);
}

function lengthOf(point: unknown, subject: string): number {
  if (isList(point) && point.length >= 1 && point.length <= LIMITS.objectives) return point.length;
  throw new InputError(`${subject} must be a list of 1 to ${LIMITS.objectives} numbers, got ${quote(point)}`);
}

export type Goals = readonly Pick<Objective, 'goal'>[];

/** The numbers of the maximised objectives, counted from 1. Undefined if there is none. */
export function maximisedOf(objectives: Goals): number[] | undefined {
  const numbers = objectives.flatMap(({ goal }, m) => (goal === 'max' ? m + 1 : []));
  return numbers.length > 0 ? numbers : undefined;
}

/** The non-dominated points, from the problem's own signs to the minimised ones that indicators take. */
export function bestOf(objectives: Goals, points: Matrix): Matrix {
  const all = checkBounded(minimised(objectives, points));
  return all.select(nonDominated(all, undefined, { isLimited: true }));
}

export function minimised(objectives: Goals, { rows, columns, data }: Matrix): Matrix {
  const values = data.map((value, i) => (objectives[i % columns].goal === 'max' ? -value : value));
  return new Matrix(rows, columns, values);
}

export function readSets(points: Points, reference: Points): { points: Matrix; reference: Matrix } {
  const front = readReference(reference, 'reference');
  return { points: checkBounded(readPoints(points, 'points', front.columns)), reference: front };
}
