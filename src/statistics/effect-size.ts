import { uOf } from './rank-sum';
import { midRanks } from './ranks';
import { readSample } from './samples';

/** Vargha and Delaney's A: the chance that a value of `x` exceeds one of `y`, with ties as half. 0.5 is no effect. */
export function varghaDelaney(x: ArrayLike<number>, y: ArrayLike<number>): number {
  const [first, second] = [readSample(x, 'x'), readSample(y, 'y')];
  const { ranks } = midRanks([...first, ...second]);
  return uOf(ranks.slice(0, first.length)) / (first.length * second.length);
}
