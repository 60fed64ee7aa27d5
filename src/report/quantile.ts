import { InputError, quote } from '../core/errors';

/** The value below which `share` of the values lie: 0.5 gives the median. Interpolates as R and NumPy do by default. */
export function quantile(values: readonly number[], share: number): number {
  if (!Array.isArray(values) || values.length === 0 || values.some((v) => typeof v !== 'number' || Number.isNaN(v))) {
    throw new InputError(`values must be a list of at least one number, with no NaN, got ${quote(values)}`);
  }
  if (typeof share !== 'number' || !(share >= 0 && share <= 1)) {
    throw new InputError(`share must be a number from 0 to 1, got ${quote(share)}`);
  }
  const sorted = Float64Array.from(values).sort();
  const place = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  const fraction = place - Math.floor(place);
  return below === above ? below : (1 - fraction) * below + fraction * above;
}
