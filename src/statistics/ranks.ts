import { range } from '../core/math';

export interface Ranking {
  /** From 1 for the smallest value. Equal values share the mean of their places. */
  ranks: number[];
  /** Σ(t³ − t) over the groups of t equal values: 0 when nothing ties. */
  ties: number;
}

export function midRanks(values: readonly number[]): Ranking {
  // Not by subtraction, which makes NaN of two infinities.
  const order = range(values.length).sort((a, b) => Number(values[a] > values[b]) - Number(values[a] < values[b]));
  const ranks = new Array<number>(values.length);
  let ties = 0;
  for (let first = 0, end = 0; first < order.length; first = end) {
    while (end < order.length && values[order[end]] === values[order[first]]) end++;
    for (let place = first; place < end; place++) ranks[order[place]] = (first + 1 + end) / 2;
    const size = end - first;
    ties += size * (size * size - 1);
  }
  return { ranks, ties };
}
