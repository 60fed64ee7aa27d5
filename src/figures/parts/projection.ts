// A 3-D scatter plot drawn with 2-D traces, for pictures made without WebGL.
import { escapeText } from '../../display/rich';
import {
  coordinates,
  GRID,
  INK,
  rounded,
  roundTicks,
  strokes,
  type Attributes,
  type PlotSpec,
  type View,
} from './spec';

type Vector = readonly number[];

export interface Cloud {
  points: readonly Vector[];
  /** The attributes of its trace, but for the coordinates. */
  trace: Attributes;
}

// The eye looks at the origin from the side where all objectives are large, as the field's papers do.
const AZIMUTH = (40 * Math.PI) / 180;
const ELEVATION = (24 * Math.PI) / 180;

/** The same view for plotly's live scene. */
export const CAMERA = {
  // Perspective enlarges the near corner, whose labels would fall off the bottom.
  center: { x: 0, y: 0, z: -0.18 },
  eye: {
    x: rounded(2.3 * Math.cos(AZIMUTH) * Math.cos(ELEVATION)),
    y: rounded(2.3 * Math.sin(AZIMUTH) * Math.cos(ELEVATION)),
    z: rounded(2.3 * Math.sin(ELEVATION)),
  },
};

/** For each axis: the edge of the unit cube that carries its ticks, and the direction in which they point. */
const EDGES = [
  { at: (t: number): Vector => [t, 1, 0], outward: [0, 1, 0] },
  { at: (t: number): Vector => [1, t, 0], outward: [1, 0, 0] },
  { at: (t: number): Vector => [1, 0, t], outward: [Math.sin(AZIMUTH), -Math.cos(AZIMUTH), 0] },
];

export function projectClouds(clouds: readonly Cloud[], axisNames: readonly string[], view: View): PlotSpec {
  const ticks = view.map(([low, high]) => roundTicks(low, high));
  const toCube = (value: number, axis: number): number =>
    (value - ticks[axis][0]) / (ticks[axis].at(-1)! - ticks[axis][0]);
  const shares = ticks.map((values, axis) => values.map((value) => toCube(value, axis)));
  const lines = (paths: Vector[][], color: string): Attributes => ({
    ...strokes(paths.map((path) => path.map(project))),
    mode: 'lines',
    line: { color, width: 1 },
    showlegend: false,
  });
  const tickMarks = EDGES.flatMap(({ at }, axis) => shares[axis].map((t) => [at(t), offEdge(axis, t, 0.025)]));
  const data = [
    lines(
      shares.flatMap((values, axis) => values.map((t) => gridLine(axis, t))),
      GRID,
    ),
    lines([...EDGES.map(({ at }) => [at(0), at(1)]), ...tickMarks], INK),
    ...clouds.map(({ points, trace }) => ({ ...trace, ...coordinates(points.map((p) => project(p.map(toCube)))) })),
  ];
  const annotations = axisNames.flatMap((name, axis) => axisLabels(name, axis, ticks[axis], shares[axis]));
  const xaxis = { visible: false, range: [-1.1, 1] };
  const yaxis = { visible: false, range: [-0.72, 0.94], scaleanchor: 'x' };
  return { data, layout: { xaxis, yaxis, annotations } };
}

function project([x, y, z]: Vector): number[] {
  const towardsEye = x * Math.cos(AZIMUTH) + y * Math.sin(AZIMUTH);
  return [y * Math.cos(AZIMUTH) - x * Math.sin(AZIMUTH), z * Math.cos(ELEVATION) - towardsEye * Math.sin(ELEVATION)];
}

function offEdge(axis: number, t: number, distance: number): Vector {
  return EDGES[axis].at(t).map((value, i) => value + distance * EDGES[axis].outward[i]);
}

/** Runs across the two far walls on which `axis` varies. */
function gridLine(axis: number, t: number): Vector[] {
  return [
    [1, 0],
    [0, 0],
    [0, 1],
  ].map((others) => [...others.slice(0, axis), t, ...others.slice(axis)]);
}

function axisLabels(name: string, axis: number, ticks: number[], shares: number[]): Attributes[] {
  const label = (text: string, t: number, style: Attributes): Attributes => {
    const [x, y] = project(offEdge(axis, t, 0.03));
    return { text, x, y, showarrow: false, xanchor: axis === 0 ? 'left' : 'right', ...style };
  };
  const texts = ticks.map((tick) => String(tick).replace('-', '−'));
  const clearance = 14 + 7 * Math.max(...texts.map(({ length }) => length));
  const yshift = axis === 2 ? 1 : -7;
  const placing =
    axis === 2 ? { xshift: -clearance, textangle: -90 } : { xshift: axis === 0 ? clearance : -clearance, yshift: -26 };
  return [
    ...texts.map((text, i) => label(text, shares[i], { yshift, font: { size: 11 } })),
    label(escapeText(name), 0.5, placing),
  ];
}
