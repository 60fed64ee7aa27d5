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

const canDraw = (value: number, isLog: boolean): boolean => Number.isFinite(value) && (!isLog || value > 0);

/** A median line over its band. Each breaks off where its values are infinite, or off a logarithmic axis. */
export function brokenCurve(
  label: string,
  points: Quartiles[],
  style: SeriesStyle,
  group: number,
  isLog = false,
): Attributes[] {
  const stretches: Quartiles[][] = [[]];
  for (const point of points) {
    if (canDraw(point.lower, isLog) && canDraw(point.upper, isLog)) stretches.at(-1)!.push(point);
    else if (stretches.at(-1)!.length > 0) stretches.push([]);
  }
  const bands = stretches.filter((own) => own.length > 1 && own.some(({ lower, upper }) => lower < upper));
  const y = points.map(({ median }) => (canDraw(median, isLog) ? rounded(median) : null));
  // A point with no neighbour has no line to show it.
  const size = y.map((value, i) => (value !== null && (y[i - 1] ?? y[i + 1] ?? null) === null ? 6 : 0));
  const marks = size.some(Boolean) && { mode: 'lines+markers', marker: { color: style.color, size, opacity: 1 } };
  return [...bands.map((own) => band(own, style, group)), { ...medianLine(label, points, style, group), y, ...marks }];
}

/** A few words on the medians that `brokenCurve` leaves out, if there are any. */
export function undrawn(points: readonly Quartiles[], isLog = false): string {
  const count = points.filter(({ median }) => !canDraw(median, isLog)).length;
  return count > 0 ? `${count} infinite${isLog ? ' or not above 0' : ''}, not drawn` : '';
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
