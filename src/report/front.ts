import { z } from 'zod';
import { check } from '../core/check';
import { InputError, quote } from '../core/errors';
import type { Problem } from '../core/problem';
import type { Result } from '../run/types';
import { seriesStyles } from './colours';
import { makeFigure, type Figure } from './figure';
import { inGrid } from './player';
import { aProblem, captioned, isResult, labelResults, pointRow, TRUE_FRONT } from './series';
import { spaceOf, TRUE_POINTS_IN_A_PANEL, trueFrontOf, type Layer } from './space';
import { titled, viewOf, type PlotSpec } from './spec';
import { spreadSample } from './thin';

export interface FrontOptions {
  /** Names the axes, and has its true front drawn behind where one is known. */
  problem?: Problem;
  title?: string;
  /** A panel for each front, on its own scale. Three objectives then stay a projection, which cannot be turned. */
  panels?: boolean;
}

const MOST_PANELS = 12;

const frontOptions = z.strictObject({
  problem: aProblem().optional(),
  title: z.string().optional(),
  panels: z.boolean().default(false),
});

/**
 * A result, a list of results, rows of points, or any of those under your own labels.
 * More than three objectives are drawn in parallel coordinates.
 */
export function plotFront(
  fronts: Result | Result[] | number[][] | Record<string, Result | number[][]>,
  options: FrontOptions = {},
): Figure {
  const { problem, title, panels } = check(frontOptions, options, 'options');
  const given = labelled(fronts);
  const names = objectiveNames(
    given.map(([, front]) => front),
    problem,
  );
  const sets = given.map(([label, front]) => ({ label, points: pointsOf(label, front, names.length) }));
  const truth = trueFrontOf(problem);
  if (truth.length === 0 && sets.every(({ points }) => points.length === 0)) {
    throw new InputError('there are no points to plot: every front is empty');
  }
  const styles = seriesStyles(sets.map(({ label }) => label));
  const layers = sets.map((set, i) => ({ ...set, ...styles[i] })).filter(({ points }) => points.length > 0);
  const specs = (panels ? apart : together)(layers, names, truth, title);
  const rows = [...sets, { label: TRUE_FRONT, points: truth }].flatMap(({ label, points }) =>
    points.map((point) => pointRow({ series: label }, names, point)),
  );
  const shown = `${sets.map(({ label }) => label).join(', ')} in the space of ${names.join(', ')}`;
  const description = captioned(title, truth.length > 0 ? `${shown}, over the true front` : shown);
  return makeFigure({ ...specs, rows, description });
}

function together(layers: Layer[], names: string[], truth: number[][], title?: string): PlotSpec & { still: PlotSpec } {
  const view = viewOf([...truth, ...layers.flatMap(({ points }) => points)]);
  const space = spaceOf(names, truth, view);
  const margin = { l: 10, r: 10, b: 10, t: title ? 48 : 10 };
  const solid = names.length === 3 && { height: 500, margin, legend: { y: 0.9 } };
  const complete = ({ data, layout }: PlotSpec): PlotSpec => ({
    data,
    layout: { ...layout, ...solid, ...titled(title), showlegend: true },
  });
  return { ...complete(space.live(layers, view)), still: complete(space.still(layers, view)) };
}

function apart(layers: Layer[], names: string[], truth: number[][], title?: string): PlotSpec {
  if (layers.length === 0 || layers.length > MOST_PANELS) {
    throw new InputError(`panels hold 1 to ${MOST_PANELS} fronts that are not empty, got ${layers.length}`);
  }
  const behind = spreadSample(truth, TRUE_POINTS_IN_A_PANEL);
  const panels = layers.map((layer) => {
    const view = viewOf([...truth, ...layer.points]);
    const { data, layout } = spaceOf(names, behind, view).still([{ ...layer, size: 0.7 }], view);
    // The panel's title names its front.
    return { data: data.with(-1, { ...data.at(-1), showlegend: false }), layout, title: layer.label };
  });
  const { data, layout } = inGrid(panels, title ? 72 : 30);
  return { data, layout: { ...layout, ...titled(title), showlegend: true } };
}

function labelled(fronts: unknown): [string, unknown][] {
  if (isResult(fronts)) return labelResults([fronts]);
  if (Array.isArray(fronts))
    return fronts.length > 0 && fronts.every(isResult) ? labelResults(fronts) : [['front', fronts]];
  if (typeof fronts === 'object' && fronts !== null && !('then' in fronts)) return Object.entries(fronts);
  throw new InputError(`plotFront takes an awaited result, a list of results or rows of points, got ${quote(fronts)}`);
}

function objectiveNames(fronts: unknown[], problem: Problem | undefined): string[] {
  const point: unknown = fronts.filter(Array.isArray).find(({ length }) => length > 0)?.[0];
  const names =
    problem?.objectives.map(({ name }) => name) ??
    fronts.find(isResult)?.objectiveNames ??
    Array.from({ length: Array.isArray(point) ? point.length : 2 }, (_, i) => `f${i + 1}`);
  if (names.length >= 2) return names;
  throw new InputError(`plotFront draws 2 or more objectives, got ${names.length}`);
}

function pointsOf(label: string, front: unknown, dimensions: number): number[][] {
  const points = isResult(front) ? front.objectives : front;
  if (!Array.isArray(points))
    throw new InputError(`${quote(label)} must be a result or rows of points, got ${quote(points)}`);
  const bad = points.findIndex(
    (point) => point?.length !== dimensions || !Array.from(point).every((v) => typeof v === 'number'),
  );
  if (bad >= 0)
    throw new InputError(`${quote(label)}, point ${bad}: expected ${dimensions} numbers, got ${quote(points[bad])}`);
  // An infinite objective has no place on an axis.
  return points.map((point) => Array.from<number>(point)).filter((point) => point.every(Number.isFinite));
}
