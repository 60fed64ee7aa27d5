import type { Random } from '../core/random';

/** A binary tournament among `size` entries. As in PlatEMO 2.9, a tie goes to the earlier entry, not to a coin. */
export function tournament(size: number, isBetter: (a: number, b: number) => boolean, random: Random): number {
  const first = random.index(size);
  const second = random.index(size);
  const earlier = Math.min(first, second);
  const later = Math.max(first, second);
  return isBetter(later, earlier) ? later : earlier;
}
