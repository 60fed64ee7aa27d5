// The marks that show a spread: a median line, the band of its quartiles, and a box.
import type { Quartiles } from '../../analysis/curves';
import { tukeyBox } from '../../analysis/spread';
import { escapeText } from '../../display/rich';
import { type SeriesStyle, translucent } from './colours';
import { type Attributes, rounded } from './spec';

export function band(points: Quartiles[], { color }: SeriesStyle, group: number): Attributes {
  const back = points.toReversed();
  return {
    type: 'scatter',
    mode: 'none',
    x: [...points, ...back].map(({ at }) => at),
    y: [...points.map(({ upper }) => rounded(upper)), ...back.map(({ lower }) => rounded(lower))],
    fill: 'toself',
    fillcolor: translucent(color, 0.16),
    legendgroup: String(group),
    showlegend: false,
    hoverinfo: 'skip',
  };
}

export function medianLine(
  label: string,
  points: Quartiles[],
  { color, dash }: SeriesStyle,
  group: number,
): Attributes {
  return {
    type: 'scatter',
    mode: points.length > 1 ? 'lines' : 'markers',
    name: escapeText(label),
    x: points.map(({ at }) => at),
    y: points.map(({ median }) => rounded(median)),
    line: { color, dash, width: 2 },
    legendgroup: String(group),
  };
}

/** Tukey's box, from our own quartiles: plotly's differ from those of the bands. */
export function box(
  values: readonly number[],
  place: number,
  label: string,
  color: string,
  { width = 0.6, isUpright = false } = {},
): Attributes[] {
  const {
    lower: q1,
    median,
    upper: q3,
    whiskers: [lowerfence, upperfence],
    outliers: far,
  } = tukeyBox(values);
  const marks = Object.entries({ q1, median, q3, lowerfence, upperfence }).map(([key, value]) => [key, [value]]);
  const name = escapeText(label);
  const [along, across, orientation] = isUpright ? ['y', 'x', 'v'] : ['x', 'y', 'h'];
  const look = { line: { color, width: 1.5 }, fillcolor: translucent(color, 0.3), width };
  const marker = { color, size: 5 };
  const outliers = { type: 'scatter', mode: 'markers', name, [along]: far, [across]: far.map(() => place), marker };
  return [
    { type: 'box', orientation, name, [across]: [place], ...Object.fromEntries(marks), ...look },
    ...(far.length > 0 ? [outliers] : []),
  ];
}
