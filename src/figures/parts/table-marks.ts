// The lines, points, bars, boxes and histograms of a data frame's plots.
import { tukeyBox } from '../../analysis/spread';
import { stated } from '../../core/fields';
import { range } from '../../core/math';
import { escapeText } from '../../display/rich';
import { counted } from '../../display/words';
import type { Row } from '../../results/tidy';
import { extentOf } from '../../statistics/summary';
import { type SeriesStyle, translucent } from './colours';
import { type Attributes, axisName, coordinates, INK, logAxis, type PlotSpec, rounded } from './spec';
import { band, box, medianLine } from './spread-marks';

export interface Series extends SeriesStyle {
  label: string;
  /** `run` tells the points of one run from those of another. */
  points: { x?: string | number; y: number; run?: string }[];
}

export interface Chart {
  series: Series[];
  /** The values of x, where they are labels. They stand at 0, 1, 2, … */
  categories?: string[];
  xName: string;
  yName: string;
  logX: boolean;
  logY: boolean;
  bins: number;
  /** Whether each category has one series of its own. */
  isColouredByX: boolean;
}

export interface Drawing extends PlotSpec {
  rows: Row[];
  /** Of the horizontal and the vertical axis. */
  names: [string, string];
}

/** The share of the room between two categories that their bars or boxes fill. */
const FILLED = 0.8;

export const MARKS = { line: lines, scatter: points, bar: bars, box: boxes, hist: histogram };

function lines(given: Chart): Drawing {
  const chart = given.xName === 'evaluations' ? { ...given, series: given.series.map(atSharedTimes) } : given;
  const { spreads, rows, names } = summarise(chart);
  const bands = chart.series.flatMap((each, i) =>
    spreads[i].some(({ count }) => count > 1) ? [band(spreads[i], each, i)] : [],
  );
  const medians = chart.series.map((each, i) => medianLine(each.label, spreads[i], each, i));
  const data = medians.map((line, i) => ({ ...line, marker: { color: chart.series[i].color } }));
  const drawn = spreads.flat().flatMap(({ lower, upper }) => [lower, upper]);
  return { data: [...bands, ...data], layout: axes(chart, drawn), rows, names };
}

/**
 * Runs may be measured at different numbers of evaluations, and a line through them all would jump from run to run.
 * As in `plotConvergence`, each counts with its latest value at the times of the first.
 */
function atSharedTimes(series: Series): Series {
  const byRun = new Map<unknown, { x: number; y: number }[]>();
  for (const { x, y, run } of series.points) {
    if (!byRun.has(run)) byRun.set(run, []);
    byRun.get(run)!.push({ x: x as number, y });
  }
  const runs = [...byRun.values()].map((run) => run.sort((a, b) => a.x - b.x));
  if (runs.length === 1 || runs.some(({ length }) => length === 1)) return series;
  const start = extentOf(runs.map((run) => run[0].x))[1];
  const [end] = extentOf(runs.map((run) => run.at(-1)!.x));
  const times = [...new Set([start, ...runs[0].map(({ x }) => x), end])].filter((x) => x >= start && x <= end);
  const latest = times.flatMap((x) => runs.map((run) => ({ x, y: run.findLast((point) => point.x <= x)!.y })));
  return times.length > 0 ? { ...series, points: latest } : series;
}

function points(chart: Chart): Drawing {
  const data = chart.series.map(({ label, points: own, color, symbol }) => {
    const places = own.map(({ x, y }) => [placeOf(chart, x), y]);
    // Rounding to the span of an axis would turn its small values into 0.
    const exact = { x: places.map(([x]) => rounded(x)), y: places.map(([, y]) => rounded(y)) };
    const marks = chart.logX || chart.logY ? exact : coordinates(places);
    return { type: 'scatter', mode: 'markers', name: escapeText(label), ...marks, marker: { color, symbol, size: 7 } };
  });
  return { data, layout: axes(chart), rows: pointRows(chart), names: [axisName(chart.xName), axisName(chart.yName)] };
}

function bars(chart: Chart): Drawing {
  const { spreads, rows, names } = summarise(chart);
  const data = chart.series.map(({ label, color }, i) => {
    const { shift, width } = slotOf(chart, i);
    const reach = (end: 'lower' | 'upper'): number[] => spreads[i].map((s) => rounded(Math.abs(s[end] - s.median)));
    const quartiles = { array: reach('upper'), arrayminus: reach('lower'), color: INK, thickness: 1 };
    return {
      type: 'bar',
      name: escapeText(label),
      x: spreads[i].map(({ at }) => at + shift),
      y: spreads[i].map(({ median }) => rounded(median)),
      width,
      marker: { color: translucent(color, 0.55), line: { color, width: 1.5 } },
      hoverinfo: 'y+name',
      ...(spreads[i].some(({ count }) => count > 1) && { error_y: quartiles }),
    };
  });
  const drawn = spreads.flat().flatMap(({ lower, upper }) => [lower, upper]);
  const layout = { ...axes(chart, drawn), barmode: 'overlay', ...(chart.isColouredByX && { showlegend: false }) };
  return { data, layout, rows, names };
}

function boxes(given: Chart): Drawing {
  const inOwnPlace = given.series.map((s) => ({ ...s, points: s.points.map(({ y }) => ({ x: s.label, y })) }));
  const chart = given.categories
    ? given
    : { ...given, series: inOwnPlace, categories: given.series.map(({ label }) => label), isColouredByX: true };
  const data = chart.series.flatMap((series, i) => {
    const { shift, width } = slotOf(chart, i);
    return valuesByPlace(chart, series)
      .flatMap(([at, values]) =>
        box(values, at + shift, series.label, series.color, { width: 0.8 * width, isUpright: true }),
      )
      .map((trace, nth) => ({ ...trace, legendgroup: String(i), showlegend: nth === 0 }));
  });
  const layout = { ...axes(chart), ...(chart.isColouredByX && { showlegend: false }) };
  return { data, layout, rows: pointRows(given), names: [chart.xName, axisName(chart.yName)] };
}

/** All series share bins of one width, from the least value to the greatest, as in NumPy. */
function histogram({ series, yName, bins, logX, logY }: Chart): Drawing {
  const scaled = series.map(({ points: own }) => own.map(({ y }) => (logX ? Math.log(y) : y)));
  const [least, most] = extentOf(scaled.flat());
  const [low, high] = least < most ? [least, most] : [least - 0.5, most + 0.5];
  const limits = range(bins + 1).map((i) => (i === bins ? high : low + i * ((high - low) / bins)));
  const edges = logX ? limits.map(Math.exp) : limits;
  const counts = scaled.map((values) => {
    const tally = range(bins).map(() => 0);
    for (const value of values)
      tally[
        Math.min(
          bins - 1,
          limits.findLastIndex((limit) => limit <= value),
        )
      ]++;
    return tally;
  });
  // Outlines, so that one series does not hide another.
  const data = series.map(({ label, color, dash }, i) => ({
    type: 'scatter',
    mode: 'lines',
    name: escapeText(label),
    x: edges.flatMap((edge) => [edge, edge]),
    y: [0, ...counts[i].flatMap((count) => [count, count]), 0],
    line: { color, dash, width: 1.5 },
    fill: 'tozeroy',
    fillcolor: translucent(color, 0.25),
  }));
  const rows = series.flatMap(({ label }, i) =>
    counts[i].map((count, bin) => ({ series: label, from: edges[bin], to: edges[bin + 1], count })),
  );
  const wholeTicks = extentOf(counts.flat())[1] < 8 && { dtick: 1 };
  const yaxis = logY ? logAxis(counts.flat()) : { rangemode: 'tozero', ...wholeTicks };
  return { data, layout: { xaxis: logX ? logAxis(edges) : {}, yaxis }, rows, names: [axisName(yName), 'count'] };
}

type Spread = ReturnType<typeof tukeyBox> & { at: number; count: number };

/** Where a series has several values at one x, such as one for each seed, their median and quartiles stand for them. */
function summarise(chart: Chart): Pick<Drawing, 'rows' | 'names'> & { spreads: Spread[][] } {
  const spreads = chart.series.map((series) =>
    valuesByPlace(chart, series).map(([at, values]) => ({ at, count: values.length, ...tukeyBox(values) })),
  );
  const counts = spreads.flat().map(({ count }) => count);
  const isSpread = counts.some((count) => count > 1);
  const rows = chart.series.flatMap(({ label }, i) =>
    spreads[i].map(({ at, count, median, lower, upper }) => ({
      ...{ series: label, x: chart.categories?.[at] ?? at, y: median },
      ...(isSpread && { lower, upper, count }),
    })),
  );
  const measure = isSpread ? ` (median and quartiles of ${counted(counts, 'row')})` : '';
  return { spreads, rows, names: [axisName(chart.xName), axisName(chart.yName) + measure] };
}

function valuesByPlace(chart: Chart, series: Series): [at: number, values: number[]][] {
  const values = new Map<number, number[]>();
  for (const { x, y } of series.points) {
    const at = placeOf(chart, x);
    if (!values.get(at)?.push(y)) values.set(at, [y]);
  }
  return [...values].sort(([a], [b]) => a - b);
}

function placeOf({ categories }: Chart, x: unknown): number {
  return categories ? categories.indexOf(x as string) : (x as number);
}

/** Where one series stands beside the others of a category. */
function slotOf({ series, isColouredByX }: Chart, nth: number): { shift: number; width: number } {
  const width = FILLED / (isColouredByX ? 1 : series.length);
  return { shift: isColouredByX ? 0 : (nth + 0.5) * width - FILLED / 2, width };
}

function pointRows({ series }: Chart): Row[] {
  return series.flatMap(({ label, points: own }) => own.map(({ x, y }) => ({ series: label, ...stated({ x }), y })));
}

function axes({ series, categories, logX, logY }: Chart, drawn?: number[]): Attributes {
  const all = series.flatMap((each) => each.points);
  // As plotly's own categories, some labels would be read as numbers or dates.
  const labels = categories && {
    tickvals: range(categories.length),
    ticktext: categories.map(escapeText),
    range: [-0.6, categories.length - 0.4],
    showgrid: false,
  };
  return {
    xaxis: labels ?? (logX ? logAxis(all.map(({ x }) => x as number)) : {}),
    yaxis: logY ? logAxis(drawn ?? all.map(({ y }) => y)) : {},
  };
}
