import { InputError } from '../core/errors';
import { range } from '../core/math';
import { readSample } from './samples';

/** Holm's adjustment for making several tests at once: the adjusted p-values, in the order given. */
export function holm(pValues: ArrayLike<number>): number[] {
  const p = readSample(pValues, 'pValues', 0);
  const bad = p.findIndex((value) => value < 0 || value > 1);
  if (bad >= 0) throw new InputError(`pValues[${bad}] must be from 0 to 1, got ${p[bad]}`);
  const ascending = range(p.length).sort((a, b) => p[a] - p[b]);
  const adjusted = new Array<number>(p.length);
  let largest = 0;
  ascending.forEach((index, place) => {
    largest = Math.max(largest, (p.length - place) * p[index]);
    adjusted[index] = Math.min(1, largest);
  });
  return adjusted;
}
