import { z } from 'zod';
import { check } from '../core/check';
import { findLabel, InputError } from '../core/errors';
import { escapeText } from '../display/rich';
import { basisOf, type ProblemResults, problemTitle, type Results } from '../results/samples';
import { indicatorOption, studyResults } from '../results/study-samples';
import type { ResultTable } from '../results/types';
import { counted, runCounts } from '../results/words';
import { extentOf, quantile } from '../statistics/summary';
import type { Study } from '../study/types';
import { type Figure, makeFigure } from './figure';
import { seriesStyles, translucent } from './parts/colours';
import { type Attributes, captioned, labelAxis, LINE_HEIGHT, logAxis, titled } from './parts/spec';

export interface BoxesOptions {
  /** `'igd'` (default), `'hv'`, `'igdPlus'`, or any that a table from `readResults` has. */
  indicator?: string;
  /** The labels of the problems to draw. Default: all. */
  problems?: string[];
  title?: string;
}

const MOST_PANELS = 48;
/** Between two rows of panels: the ticks and name of one's axis, and the other's title. */
const GAP = 88;
/** For the second line of an axis's name. */
const BASIS_HEIGHT = 16;
/** Values that span more than this factor get a logarithmic axis. */
const WIDE_SPAN = 10;

const boxesOptions = z.strictObject({
  indicator: indicatorOption,
  problems: z.array(z.string()).min(1).optional(),
  title: z.string().optional(),
});

/** A study's runs as box plots: a panel for each problem, and in it a box for each algorithm. */
export function plotBoxes(study: Study | ResultTable, options: BoxesOptions = {}): Figure {
  const { indicator, problems, title } = check(boxesOptions, options, 'options');
  const results = studyResults(study, indicator);
  const labels = [...new Set(results.problems.map(({ problem }) => problem))];
  const chosen = problems?.map((given) => findLabel('problem', given, labels)) ?? labels;
  return drawBoxes({ ...results, problems: results.problems.filter(({ problem }) => chosen.includes(problem)) }, title);
}

export function drawBoxes(results: Results, title?: string): Figure {
  const { indicator, algorithms, problems } = results;
  if (problems.length > MOST_PANELS) {
    throw new InputError(`a figure holds ${MOST_PANELS} problems, got ${problems.length}: choose with { problems }`);
  }
  const measure = `${indicator.name} of ${counted(runCounts(results), 'run')}`;
  const axisTitle = `${measure} (${indicator.goal === 'min' ? 'lower' : 'higher'} is better)`;
  const across = Math.min(2, problems.length);
  const panelHeight = LINE_HEIGHT * algorithms.length + 16;
  const extra = indicator.bases ? BASIS_HEIGHT : 0;
  const gap = GAP + extra;
  const inner = Math.ceil(problems.length / across) * (panelHeight + gap) - gap;
  const margin = { l: 40, r: 28, t: title ? 76 : 36, b: 56 + extra };
  const annotations: Attributes[] = [];
  const layout: Attributes = { ...titled(title), margin, height: inner + margin.t + margin.b, showlegend: false };
  const colours = seriesStyles(algorithms).map(({ color }) => color);
  const data = problems.flatMap((row, index) => {
    const id = index === 0 ? '' : String(index + 1);
    const [isFirst, top] = [index % across === 0, inner - Math.floor(index / across) * (panelHeight + gap)];
    const samples = row.samples.map((sample) => [...sample.values()].filter(Number.isFinite));
    layout[`xaxis${id}`] = {
      title: { text: [axisTitle, ...basisOf(indicator, [row])].map(escapeText).join('<br>'), font: { size: 12 } },
      ...valueAxis(samples.flat()),
      domain: isFirst ? [0, across === 1 ? 1 : 0.47] : [0.53, 1],
      anchor: `y${id}`,
    };
    const domain = [(top - panelHeight) / inner, top / inner];
    layout[`yaxis${id}`] = { ...labelAxis(algorithms), showticklabels: isFirst, domain, anchor: `x${id}` };
    const above = { xref: `x${id} domain`, yref: `y${id} domain`, x: 0.5, y: 1, yanchor: 'bottom', showarrow: false };
    annotations.push({ ...above, text: escapeText(panelTitle(row)), font: { size: 15 } });
    return samples
      .flatMap((values, line) => (values.length > 0 ? box(values, line, algorithms[line], colours[line]) : []))
      .map((trace) => ({ ...trace, xaxis: `x${id}`, yaxis: `y${id}` }));
  });
  const rows = problems.flatMap(({ problem, objectives, samples }) =>
    samples.flatMap((sample, i) =>
      [...sample].map(([run, value]) => ({ algorithm: algorithms[i], problem, objectives, run, value })),
    ),
  );
  const names = problems.map(problemTitle).join(', ');
  const description = `Box plots of ${measure} for ${algorithms.join(', ')} on ${names}`;
  return makeFigure({ data, layout: { ...layout, annotations }, rows, description: captioned(title, description) });
}

function panelTitle(row: ProblemResults): string {
  const infinite = row.samples.flatMap((sample) => [...sample.values()]).filter((v) => !Number.isFinite(v)).length;
  return problemTitle(row) + (infinite > 0 ? `; ${infinite} infinite, not drawn` : '');
}

function valueAxis(values: readonly number[]): Attributes {
  const [low, high] = extentOf(values);
  return { tickfont: { size: 11 }, ...(low > 0 && high > WIDE_SPAN * low ? logAxis(values) : { nticks: 5 }) };
}

/** Tukey's box, from our own quartiles: plotly's differ from those of the convergence bands. */
function box(values: readonly number[], line: number, label: string, color: string): Attributes[] {
  const [q1, median, q3] = [0.25, 0.5, 0.75].map((share) => quantile(values, share));
  const isNear = (value: number): boolean => value >= q1 - 1.5 * (q3 - q1) && value <= q3 + 1.5 * (q3 - q1);
  const [lowerfence, upperfence] = extentOf([q1, q3, ...values.filter(isNear)]);
  const marks = Object.entries({ q1, median, q3, lowerfence, upperfence }).map(([key, value]) => [key, [value]]);
  const far = values.filter((value) => !isNear(value));
  const name = escapeText(label);
  const look = { line: { color, width: 1.5 }, fillcolor: translucent(color, 0.3), width: 0.6 };
  const marker = { color, size: 5 };
  const outliers = { type: 'scatter', mode: 'markers', name, x: far, y: far.map(() => line), marker };
  return [
    { type: 'box', orientation: 'h', name, y: [line], ...Object.fromEntries(marks), ...look },
    ...(far.length > 0 ? [outliers] : []),
  ];
}
