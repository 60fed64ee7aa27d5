import { z } from 'zod';
import { check } from '../core/check';
import { InputError, quote } from '../core/errors';
import type { Problem } from '../core/problem';
import type { Result } from '../run/types';
import { GREY, seriesStyles } from './colours';
import { escapeText } from './display';
import { makeFigure, type Figure } from './figure';
import { CAMERA, projectClouds, type Cloud } from './projection';
import { aProblem, axisName, captioned, isResult, labelResults } from './series';
import { coordinates, titled, type PlotSpec } from './spec';
import { spreadSample } from './thin';

export interface FrontOptions {
  /** Names the axes, and has its true front drawn behind where one is known. */
  problem?: Problem;
  title?: string;
}

const TRUE_FRONT = 'true front';
const TRUE_FRONT_POINTS = { 2: 300, 3: 700 };

const frontOptions = z.strictObject({ problem: aProblem().optional(), title: z.string().optional() });

/** Fronts of 2 or 3 objectives: a result, a list of results, rows of points, or any of those under your own labels. */
export function plotFront(
  fronts: Result | Result[] | number[][] | Record<string, Result | number[][]>,
  options: FrontOptions = {},
): Figure {
  const { problem, title } = check(frontOptions, options, 'options');
  const given = labelled(fronts);
  const names = objectiveNames(
    given.map(([, front]) => front),
    problem,
  );
  const sets = given.map(([label, front]) => ({ label, points: pointsOf(label, front, names.length) }));
  const truth = spreadSample(problem?.referenceFront?.() ?? [], TRUE_FRONT_POINTS[names.length as 2 | 3]);
  if (truth.length === 0 && sets.every(({ points }) => points.length === 0)) {
    throw new InputError('there are no points to plot: every front is empty');
  }
  const styles = seriesStyles(sets.map(({ label }) => label));
  const clouds = (size: number): Cloud[] =>
    [
      cloud(TRUE_FRONT, truth, { color: GREY, size: size * 0.45 }),
      ...sets.map(({ label, points }, i) =>
        cloud(label, points, { color: styles[i].color, symbol: styles[i].symbol, size }),
      ),
    ].filter(({ points }) => points.length > 0);
  const axes = names.map(axisName);
  const shared = { ...titled(title), showlegend: true };
  const complete = ({ data, layout }: PlotSpec): PlotSpec => ({ data, layout: { ...layout, ...shared } });
  const solid = ({ data, layout }: PlotSpec): PlotSpec =>
    complete({
      data,
      layout: { ...layout, height: 500, margin: { l: 10, r: 10, b: 10, t: title ? 48 : 10 }, legend: { y: 0.9 } },
    });
  const specs =
    names.length === 2
      ? complete(flat(clouds(7), axes))
      : { ...solid(rotating(clouds(3.5), axes)), still: solid(projectClouds(clouds(7), axes)) };
  const rows = [...sets, { label: TRUE_FRONT, points: truth }].flatMap(({ label, points }) =>
    points.map((point) => ({ series: label, ...Object.fromEntries(names.map((name, axis) => [name, point[axis]])) })),
  );
  const shown = `${sets.map(({ label }) => label).join(', ')} in the space of ${names.join(', ')}`;
  const description = captioned(title, truth.length > 0 ? `${shown}, over the true front` : shown);
  return makeFigure({ ...specs, rows, description });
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
  if (names.length === 2 || names.length === 3) return names;
  throw new InputError(
    `plotFront draws 2 or 3 objectives, got ${names.length}: choose some, ` +
      'as in result.objectives.map((f) => f.slice(0, 3))',
  );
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

function cloud(label: string, points: number[][], marker: object): Cloud {
  return { points, trace: { name: escapeText(label), mode: 'markers', marker } };
}

function flat(clouds: Cloud[], [x, y]: string[]): PlotSpec {
  const data = clouds.map(({ points, trace }) => ({ type: 'scatter', ...trace, ...coordinates(points) }));
  return { data, layout: { xaxis: titled(x), yaxis: titled(y) } };
}

function rotating(clouds: Cloud[], [x, y, z]: string[]): PlotSpec {
  const data = clouds.map(({ points, trace }) => ({ type: 'scatter3d', ...trace, ...coordinates(points) }));
  const scene = { xaxis: titled(x), yaxis: titled(y), zaxis: titled(z), aspectmode: 'cube', camera: CAMERA };
  return { data, layout: { scene } };
}
