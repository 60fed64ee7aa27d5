// Parallel coordinates from plain line traces: plotly's own need WebGL, and have neither a legend nor hover.
import { escapeText } from '../../display/rich';
import { extentOf } from '../../statistics/summary';
import { GREY, translucent } from './colours';
import type { Layer } from './objective-space';
import { type Attributes, INK, type PlotSpec, rounded, roundTicks, titled, type View } from './spec';

export interface Setting {
  axes: readonly string[];
  /** The true front's least and greatest values, or nothing. */
  truth: number[][];
  truthName: string;
  view: View;
  isShared: boolean;
}

/** Benchmarks' objectives share an axis, as in papers, unless that flattens one. Named ones have units of their own. */
export function sharesScale(names: readonly string[], view: View): boolean {
  const [least, most] = extentOf(view.flat());
  return names.every((name) => /^f\d+$/.test(name)) && view.every(([low, high]) => 50 * (high - low) >= most - least);
}

export function parallelCoordinates(
  layers: readonly Layer[],
  { axes, truth, truthName, view, isShared }: Setting,
): PlotSpec {
  const whole = extentOf(view.flat());
  const scales = view.map((ends) => (isShared ? whole : roundEnds(ends)));
  const value = (v: number, axis: number): number => rounded(v, scales[axis][1] - scales[axis][0]);
  const height = (v: number, axis: number): number => {
    const [low, high] = scales[axis];
    return isShared ? value(v, axis) : Number(((v - low) / (high - low)).toFixed(4));
  };
  const places = axes.map((_, axis) => axis + 1);
  const band = {
    type: 'scatter',
    mode: 'lines',
    name: `${truthName}'s range`,
    x: [...places, ...places.toReversed()],
    y: truth.flatMap((edge, i) => (i === 0 ? edge.map(height) : edge.map(height).reverse())),
    fill: 'toself',
    fillcolor: translucent(GREY, 0.35),
    line: { color: GREY, width: 1 },
    hoverinfo: 'skip',
  };
  const lines = layers.map(({ label, points, color, dash, isMark }) => {
    // A gap ends each solution's line. A lone gap keeps an empty layer in the legend.
    const along = (of: typeof value): unknown[] =>
      points.length > 0 ? points.flatMap((point) => [...point.map(of), null]) : [null];
    const repeats = layers.some((other) => other.color === color && other.dash !== dash);
    return {
      type: 'scatter',
      mode: 'lines',
      name: escapeText(label),
      x: along((_, axis) => axis + 1),
      y: along(height),
      // Hundreds of dashed lines are noise, so dashes are kept for where colour is not enough.
      line: { color, width: isMark ? 3 : 1, ...(repeats && { dash }) },
      opacity: isMark ? 1 : 0.7,
      ...(!isShared && { customdata: along(value) }),
      hovertemplate: `%{x}: %{${isShared ? 'y' : 'customdata'}}`,
    };
  });
  const xaxis = {
    ...titled('Objective'),
    tickvals: places,
    ticktext: axes.map(escapeText),
    range: [0.7, axes.length + 0.3],
    gridcolor: isShared ? GREY : INK,
  };
  const margin = 0.04 * (whole[1] - whole[0] || 1);
  const range = [whole[0] - margin, whole[1] + margin].map((end) => rounded(end, margin));
  const scale = isShared ? { yaxis: { ...titled('Value'), range } } : ownScales(scales);
  return {
    data: [...(truth.length > 0 ? [band] : []), ...lines],
    layout: { xaxis, ...scale, legend: { itemsizing: 'constant', traceorder: 'normal' } },
  };
}

function roundEnds([low, high]: View[number]): View[number] {
  const ticks = roundTicks(low, high);
  return [ticks[0], ticks.at(-1)!];
}

function ownScales(scales: View): Attributes {
  const annotations = scales.flatMap((ends, axis) =>
    ends.map((end, y) => ({
      text: (Math.abs(end) >= 1e6 ? end.toExponential() : String(end)).replace('-', '−'),
      x: axis + 1,
      y,
      yshift: y === 0 ? -12 : 12,
      showarrow: false,
      bgcolor: 'white',
      font: { size: 11 },
    })),
  );
  const bare = { showticklabels: false, ticks: '', showgrid: false, showline: false };
  return { yaxis: { ...titled('Value, each on its own scale'), ...bare, range: [-0.12, 1.12] }, annotations };
}
