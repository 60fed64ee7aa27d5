import { range } from '../../core/math';
import { escapeText } from '../../display/rich';
import type { Attributes } from '../../figures/parts/spec';

export const LINE_HEIGHT = 26;

/** Labels down an axis, at 0, 1, 2, … from the top. As categories, plotly would read some as numbers or dates. */
export function labelAxis(labels: readonly string[]): Attributes {
  return { tickvals: range(labels.length), ticktext: labels.map(escapeText), range: [labels.length - 0.4, -0.6] };
}
