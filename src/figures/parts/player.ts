// Scenes played in turn, and what their axes show meanwhile.
import { escapeText } from '../../display/rich';
import { quantile } from '../../statistics/summary';
import { GREY } from './colours';
import { type Attributes, type PlotSpec, type View, viewOf } from './spec';

export interface Scene extends PlotSpec {
  iteration: number;
  /** A few words about this scene, or none. */
  note: string;
}

const MILLISECONDS_A_FRAME = 250;

/** The scenes' traces must correspond. A frame holds only what varies, which spares bytes and the reader's zoom. */
export function played(scenes: readonly Scene[]): PlotSpec & { frames: Attributes[] } {
  const versions = scenes[0].data.map((_, i) => withCommonX(scenes.map(({ data }) => data[i])));
  const traces = versions.map(varying);
  const first = { data: versions.map(([trace]) => trace), layout: noted(scenes[0]) };
  const moving = traces.flatMap((changes, i) => (Object.keys(changes[0]).length > 0 ? [i] : []));
  const layouts = varying(scenes.map((scene) => withoutCamera(noted(scene))));
  const frames = scenes.map(({ iteration }, at) => ({
    name: String(iteration),
    traces: moving,
    data: moving.map((i) => traces[i][at]),
    layout: layouts[at],
  }));
  const animate = (label: string, names: unknown, duration: number): Attributes => ({
    label,
    method: 'animate',
    args: [names, { mode: 'immediate', fromcurrent: true, frame: { duration }, transition: { duration: 0 } }],
  });
  const below = { y: 0, yanchor: 'top', pad: { t: first.layout.scene ? 10 : 56 } };
  const slider = {
    ...below,
    x: 0.24,
    len: 0.76,
    currentvalue: { prefix: 'Iteration ', xanchor: 'right' },
    transition: { duration: 0 },
    steps: frames.map(({ name }) => animate(name, [name], 0)),
  };
  const buttons = {
    ...below,
    pad: { t: below.pad.t + 24 },
    type: 'buttons',
    direction: 'left',
    x: 0,
    xanchor: 'left',
    showactive: false,
    bordercolor: GREY,
    buttons: [animate('Play', null, MILLISECONDS_A_FRAME), animate('Pause', [null], 0)],
  };
  return { data: first.data, layout: { ...first.layout, sliders: [slider], updatemenus: [buttons] }, frames };
}

function noted({ layout, note }: Scene): Attributes {
  const corner = { xref: 'paper', yref: 'paper', x: 1, y: 1, yanchor: 'bottom', showarrow: false };
  const annotation = { ...corner, text: escapeText(note), visible: note !== '' };
  return { ...layout, annotations: [...((layout.annotations ?? []) as Attributes[]), annotation] };
}

/** Parallel coordinates repeat one pattern in `x`. plotly ignores an `x` beyond the last `y`, so the longest serves. */
function withCommonX(versions: Attributes[]): Attributes[] {
  const lists = versions.map(({ x }) => x as unknown[]);
  const longest = lists.reduce((best, x) => (x.length > best.length ? x : best));
  const isCommon = lists.every((x) => x.every((value, i) => value === null || value === longest[i]));
  return isCommon ? versions.map((version) => ({ ...version, x: longest })) : versions;
}

/** Each version, less the attributes on which all agree. */
function varying(versions: Attributes[]): Attributes[] {
  const keys = Object.keys(versions[0]).filter((key) => new Set(versions.map((v) => JSON.stringify(v[key]))).size > 1);
  return versions.map((version) => Object.fromEntries(keys.map((key) => [key, version[key]])));
}

/** A frame that named the camera would undo the reader's rotation. */
function withoutCamera(layout: Attributes): Attributes {
  return layout.scene ? { ...layout, scene: { ...layout.scene, camera: undefined } } : layout;
}

/** Views that hold still, and move closer only once all that is yet to come fits in a third of some axis. */
export function closingViews(steps: number[][][]): View[] {
  const needed: (View | undefined)[] = [];
  for (let i = steps.length - 1; i >= 0; i--) {
    const later = needed[i + 1];
    const points = [...steps[i], ...(later ? [0, 1].map((end) => later.map((ends) => ends[end])) : [])];
    needed[i] = points.length > 0 ? viewOf(points) : undefined;
  }
  let view = needed[0]!;
  return needed.map((next) => {
    if (next?.some(([low, high], axis) => 3 * (high - low) < view[axis][1] - view[axis][0])) view = next;
    return view;
  });
}

/** Without those beyond Tukey's outer fences: one particle flung far out would shrink the rest to a dot. */
export function withoutStrays(points: number[][]): number[][] {
  const fences = (points[0] ?? []).map((_, axis): View[number] => {
    const values = points.map((point) => point[axis]);
    const [lower, upper] = [quantile(values, 0.25), quantile(values, 0.75)];
    return [lower - 3 * (upper - lower), upper + 3 * (upper - lower)];
  });
  return points.filter((point) => isInView(point, fences));
}

export function isInView(point: readonly number[], view: View): boolean {
  return view.every(([low, high], axis) => point[axis] >= low && point[axis] <= high);
}
