import type { Run } from '../core/algorithm';
import { clamp, power } from '../core/math';
import type { Matrix } from '../core/matrix';
import { DISTRIBUTION_INDEX } from './crossover';

/** Polynomial mutation (Deb and Goyal, 1996) in place: each variable of each row, by default with probability 1/D. */
export function polynomialMutation(
  points: Matrix,
  run: Run,
  index: number = DISTRIBUTION_INDEX,
  probability: number = 1 / points.columns,
): Matrix {
  const { lower, upper, random } = run;
  const { data, columns } = points;
  // The gaps between mutated variables are geometric, which spares a draw for each variable.
  const logOfSparing = Math.log(1 - probability);
  if (logOfSparing === 0) return points;
  const gap = (): number => Math.min(Math.log(1 - random.next()) / logOfSparing, data.length) | 0;
  for (let at = gap(); at < data.length; at += 1 + gap()) {
    const j = at % columns;
    const width = upper[j] - lower[j];
    if (width === 0) continue;
    const x = clamp(data[at], lower[j], upper[j]);
    data[at] = x + width * polynomialStep((x - lower[j]) / width, random.next(), index + 1);
  }
  return points;
}

/** The step, as a share of the range, from a variable that stands at `share` of it. */
function polynomialStep(share: number, r: number, exponent: number): number {
  return r <= 0.5
    ? power(2 * r + (1 - 2 * r) * power(1 - share, exponent), 1 / exponent) - 1
    : 1 - power(2 * (1 - r) + (2 * r - 1) * power(share, exponent), 1 / exponent);
}
