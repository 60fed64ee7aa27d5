// Colour-blind-safe colours, from the palettes of Okabe and Ito and of Paul Tol.
import type { Role } from '../core/population';

export const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#332288', '#882255'];
export const GREY = '#b8b8b8';

export const ROLE_COLOURS: Record<Role, string> = { elite: '#d55e00', ordinary: '#0072b2', follower: '#009e73' };

const ALGORITHM_COLOURS = new Map([
  ['MOPSO_RS', '#d55e00'],
  ['MOPSO_R', '#0072b2'],
  ['MOPSO_R-G', '#009e73'],
  ['MOPSO_RS-OG', '#cc79a7'],
]);

const DASHES = ['solid', 'dash', 'dashdot', 'dot', 'longdash'];
const SYMBOLS = ['circle', 'diamond', 'square', 'cross', 'x'];

export interface SeriesStyle {
  color: string;
  dash: string;
  symbol: string;
}

/**
 * A built-in algorithm has one colour in every figure; other labels take the free colours in order. Dashes and symbols
 * differ too, for print in grey.
 */
export function seriesStyles(labels: readonly string[]): SeriesStyle[] {
  const taken = labels.map((label) => ALGORITHM_COLOURS.get(label));
  const free = PALETTE.filter((colour) => !taken.includes(colour));
  let next = 0;
  return taken.map((colour, index) => ({
    color: colour ?? free[next++ % free.length],
    dash: DASHES[index % DASHES.length],
    symbol: SYMBOLS[index % SYMBOLS.length],
  }));
}

/** `#rrggbb` with an opacity. */
export function translucent(colour: string, opacity: number): string {
  return `rgba(${[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)).join(',')},${opacity})`;
}
