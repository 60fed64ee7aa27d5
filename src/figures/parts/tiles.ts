// Tiles are shapes, since plotly's heatmap needs a canvas, which a static picture lacks.
import type { Effect } from '../../analysis/effects';
import { escapeText } from '../../display/rich';
import { words } from '../../display/words';
import { PALETTE, translucent } from './colours';
import type { Attributes } from './spec';

export const [BETTER, WORSE] = PALETTE;
export const EFFECT_KEY = 'Blue is better and orange worse, by A. * is significant after Holm’s adjustment.';

export function tile(x: number, y: number, fillcolor: string): Attributes {
  const corners = { x0: x - 0.5, x1: x + 0.5, y0: y - 0.5, y1: y + 0.5 };
  return { type: 'rect', layer: 'below', ...corners, fillcolor, line: { color: 'white', width: 2 } };
}

export function effectColour({ effect }: Effect): string {
  return translucent(effect > 0.5 ? BETTER : WORSE, Number(Math.abs(effect - 0.5).toFixed(2)));
}

export function effectText({ change, effect, mark }: Effect): string {
  const size = change >= 1 ? `× ${(change + 1).toFixed(1)}` : Number.isNaN(change) ? '∞' : words.change(change);
  return `${mark === '=' ? size : `<b>${size} *</b>`}<br>A = ${effect.toFixed(2)}`;
}

/** An axis with a label, of one or more lines, at each of 0, 1, 2, … */
export function tileAxis(labels: string[][]): Attributes {
  const ticktext = labels.map((lines) => lines.map(escapeText).join('<br>'));
  const ticks = { tickvals: labels.map((_, i) => i), ticktext, ticks: '' };
  return { ...ticks, showgrid: false, showline: false, automargin: false, fixedrange: true };
}
