// Draws settings: evenly at first, and then ever closer to the elites (López-Ibáñez et al., 2016, section 3).
import { power } from '../core/math';
import type { Random } from '../core/random';
import { idOf } from '../study/plan/key';
import type { Choices, Dimension, Scale } from './ranges';

export type Values = Record<string, unknown>;

/** How closely a new setting follows its parent. */
export interface Focus {
  /** The standard deviation of a number, as a share of its range. */
  readonly spread: number;
  /** The chance that a choice is simply the parent's. Otherwise all choices are equally likely. */
  readonly loyalty: number;
}

export const UNFOCUSED: Focus = { spread: 0.5, loyalty: 0 };

/** A choice that lost early must still be tried now and then. */
const MOST_LOYALTY = 0.8;

/** The focus for drawing `count` settings in the next race: the volume that is searched shrinks by that factor. */
export function narrowed({ spread, loyalty }: Focus, count: number, dimensions: number, progress: number): Focus {
  return {
    spread: spread * power(1 / count, 1 / dimensions),
    loyalty: Math.min(MOST_LOYALTY, loyalty + (1 - loyalty) * progress),
  };
}

/** For when the settings that are drawn only repeat each other. */
export function widened({ spread, loyalty }: Focus): Focus {
  return { spread: Math.min(UNFOCUSED.spread, 1.25 * spread), loyalty: 0.9 * loyalty };
}

/** `elites` come best first, and a better one is more often the parent. With none, all values are equally likely. */
export function draw(
  dimensions: readonly Dimension[],
  elites: readonly Values[],
  focus: Focus,
  random: Random,
): Values {
  const parent = elites.length > 0 ? elites[random.weighted(elites.map((_, rank) => elites.length - rank))] : {};
  return Object.fromEntries(
    dimensions.map((each) => [
      each.name,
      'choices' in each
        ? drawChoice(each, parent[each.name], focus, random)
        : drawNumber(each, parent[each.name], focus, random),
    ]),
  );
}

// The default setting may be a parent, and its value need not be among those allowed.
function drawChoice({ choices }: Choices, parent: unknown, { loyalty }: Focus, random: Random): unknown {
  const same = parent === undefined ? -1 : choices.map(idOf).indexOf(idOf(parent));
  return same >= 0 && random.chance(loyalty) ? choices[same] : random.pick(choices);
}

function drawNumber(scale: Scale, parent: unknown, { spread }: Focus, random: Random): number {
  if (typeof parent !== 'number') return scale.valueAt(random.next());
  const centre = Math.min(1, scale.placeOf(parent));
  for (;;) {
    const place = centre + spread * random.normal();
    if (place >= 0 && place <= 1) return scale.valueAt(place);
  }
}
