// Mean ranks over problems, after Demšar (2006): Friedman's test, then each algorithm against a control.
import { z } from 'zod';
import { check } from '../core/check';
import { InputError } from '../core/errors';
import { escapeText } from '../display/rich';
import { asCost, basisOf, controlOf, type Results } from '../results/samples';
import { contrastOptions, studyResults } from '../results/study-samples';
import type { ResultTable } from '../results/types';
import { againstControl, friedman } from '../statistics/friedman';
import { mean } from '../statistics/summary';
import type { Study } from '../study/types';
import { type Figure, makeFigure } from './figure';
import { seriesStyles } from './parts/colours';
import { type Attributes, captioned, labelAxis, LINE_HEIGHT, titled } from './parts/spec';

export interface RanksOptions {
  /** `'igd'` (default), `'hv'`, `'igdPlus'`, or any that a table from `readResults` has. */
  indicator?: string;
  /** The label of the control. Default: MOPSO_RS, or without it the last algorithm. */
  against?: string;
  /** The significance level. Default: 0.05. */
  alpha?: number;
  title?: string;
}

const ranksOptions = contrastOptions.extend({ title: z.string().optional() });

/** Each algorithm's mean rank over a study's problems, with Friedman's test and which differ from the control. */
export function plotRanks(study: Study | ResultTable, options: RanksOptions = {}): Figure {
  const { indicator, against, alpha, title } = check(ranksOptions, options, 'options');
  const results = studyResults(study, indicator);
  if (!canRank(results)) {
    throw new InputError('mean ranks take at least 2 algorithms, and 2 problems on which all of them have runs');
  }
  return drawRanks(results, { control: controlOf(results, against), alpha }, title);
}

export function canRank(results: Results): boolean {
  return results.algorithms.length > 1 && meanCosts(results).length > 1;
}

/** A row for each problem on which every algorithm has a mean. */
function meanCosts({ problems, indicator }: Results): number[][] {
  return problems
    .map(({ samples }) => samples.map((sample) => asCost(mean([...sample.values()]), indicator)))
    .filter((row) => !row.some(Number.isNaN));
}

export function drawRanks(results: Results, rules: { control: number; alpha: number }, title?: string): Figure {
  const [{ algorithms, problems, indicator }, { control, alpha }] = [results, rules];
  const costs = meanCosts(results);
  const { statistic, p, meanRanks } = friedman(costs);
  const adjusted = againstControl(meanRanks, costs.length, control);
  const rows = algorithms
    .map((algorithm, i) => {
      const differs = p < alpha && (adjusted[i] ?? 1) < alpha;
      return { algorithm, meanRank: meanRanks[i], p: adjusted[i], differs, friedmanP: p };
    })
    .sort((a, b) => a.meanRank - b.meanRank);
  const styles = seriesStyles(algorithms);
  const dots = {
    type: 'scatter',
    mode: 'markers',
    x: rows.map(({ meanRank }) => meanRank),
    y: rows.map((_, line) => line),
    hoverinfo: 'x',
    marker: {
      size: 12,
      line: { width: 2 },
      color: rows.map(({ algorithm }) => styles[algorithms.indexOf(algorithm)].color),
      symbol: rows.map((row) => (row.p === null ? 'diamond' : row.differs ? 'circle' : 'circle-open')),
    },
  };
  const findings = [
    `Friedman's test: χ² = ${statistic.toPrecision(3)}, ${pText(p)}${p < alpha ? '' : ', so no difference is shown'}.`,
    `A filled circle differs from ${algorithms[control]} at level ${alpha}, with p adjusted by Holm.`,
  ];
  const some = costs.length < problems.length ? `the ${costs.length} complete of ` : '';
  const measure = `Mean rank by ${indicator.name} over ${some}${problems.length} problems`;
  const margin = { l: 40, r: 150, t: title ? 96 : 56, b: 56 };
  const layout = {
    ...titled(title),
    margin,
    height: margin.t + margin.b + LINE_HEIGHT * algorithms.length + 24,
    showlegend: false,
    xaxis: {
      ...titled(`${measure} (${['1 is best', ...basisOf(indicator, problems)].join('; ')})`),
      range: [0.8, algorithms.length + 0.2],
      dtick: 1,
    },
    yaxis: labelAxis(rows.map(({ algorithm }) => algorithm)),
    annotations: [
      note(findings.map(escapeText).join('<br>'), { x: 0.5, y: 1, yref: 'paper', yanchor: 'bottom', yshift: 8 }),
      ...rows.map((row, y) =>
        note(`${row.meanRank.toFixed(2)}, ${row.p === null ? 'control' : pText(row.p)}`, { x: 1, y, xanchor: 'left' }),
      ),
    ],
  };
  const order = rows.map(({ algorithm, meanRank }) => `${algorithm} ${meanRank.toFixed(2)}`).join(', ');
  const description = captioned(title, `${measure}: ${order}. ${findings.join(' ')}`);
  return makeFigure({ data: [dots], layout, rows, description });
}

function note(text: string, place: Attributes): Attributes {
  return { text, xref: 'paper', showarrow: false, font: { size: 12 }, ...place };
}

function pText(p: number): string {
  return `p = ${p < 0.001 ? p.toExponential(1) : p.toPrecision(2)}`;
}
