import { Matrix } from '../core/matrix';

const SMALLEST_WEIGHT = 1e-6;

/**
 * At most `requested` evenly spread vectors on the simplex (Das and Dennis, 1998), but never fewer than one for each
 * objective. Where the lattice has no inner point, a second, shrunken one is added (Deb and Jain, 2014).
 */
export function uniformWeights(requested: number, objectives: number): Matrix {
  const [outer, inner] = divisions(requested, objectives);
  const shrink = (value: number): number => value / 2 + 1 / (2 * objectives);
  const shrunken = inner > 0 ? lattice(inner, objectives).map((vector) => vector.map(shrink)) : [];
  const weights = Matrix.from([...lattice(outer, objectives), ...shrunken]);
  weights.data.forEach((value, i) => (weights.data[i] = Math.max(value, SMALLEST_WEIGHT)));
  return weights;
}

/** How many vectors `uniformWeights` gives. */
export function weightCount(requested: number, objectives: number): number {
  const [outer, inner] = divisions(requested, objectives);
  return latticeSize(outer, objectives) + (inner > 0 ? latticeSize(inner, objectives) : 0);
}

function divisions(requested: number, objectives: number): [outer: number, inner: number] {
  const finestWithin = (count: number): number => {
    let steps = 0;
    while (latticeSize(steps + 1, objectives) <= count) steps++;
    return steps;
  };
  const outer = Math.max(1, finestWithin(requested));
  return [outer, outer < objectives ? finestWithin(requested - latticeSize(outer, objectives)) : 0];
}

function latticeSize(steps: number, objectives: number): number {
  let size = 1;
  for (let i = 1; i < objectives; i++) size = (size * (steps + i)) / i;
  return size;
}

/** All vectors of multiples of 1/steps that sum to 1, in lexicographic order. */
function lattice(steps: number, objectives: number): number[][] {
  const vectors: number[][] = [];
  const extend = (head: number[], left: number): void => {
    if (head.length === objectives - 1) vectors.push([...head, left].map((part) => part / steps));
    else for (let part = 0; part <= left; part++) extend([...head, part], left - part);
  };
  extend([], steps);
  return vectors;
}
