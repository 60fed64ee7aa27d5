// Several specs as one: played in turn, or set in a grid.
import { GREY } from './colours';
import { escapeText } from '../../display/rich';
import { rounded, type Attributes, type PlotSpec } from './spec';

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

/** Scenes of 2-D traces, two to a row, lettered as in a paper, over one legend. */
export function inGrid(scenes: readonly (PlotSpec & { title: string })[], top: number): PlotSpec {
  const isBare = (scenes[0].layout.xaxis as Attributes).visible === false;
  const [across, down] = [Math.min(2, scenes.length), Math.ceil(scenes.length / 2)];
  const [gapAcross, gapDown] = isBare ? [0.02, 0.1 / down] : [0.11, 0.34 / down];
  const span = (at: number, count: number, gap: number): number[] =>
    [at * (1 + gap), (at + 1) * (1 + gap) - gap * count].map((end) => rounded(end / count, 1));
  const axes: Attributes = {};
  const annotations: Attributes[] = [];
  const data = scenes.flatMap(({ data: traces, layout, title }, index) => {
    const id = index === 0 ? '' : String(index + 1);
    const [x, y] = [`x${id}`, `y${id}`];
    const [xaxis, yaxis] = [layout.xaxis, layout.yaxis] as Attributes[];
    axes[`xaxis${id}`] = { ...xaxis, anchor: y, domain: span(index % 2, across, gapAcross) };
    const domain = span(down - 1 - Math.floor(index / 2), down, gapDown);
    axes[`yaxis${id}`] = { ...yaxis, anchor: x, domain, ...('scaleanchor' in yaxis && { scaleanchor: x }) };
    const text = escapeText(`(${String.fromCharCode(97 + index)}) ${title}`);
    annotations.push(
      { text, xref: `${x} domain`, yref: `${y} domain`, x: 0.5, y: 1, yanchor: 'bottom', showarrow: false },
      ...((layout.annotations ?? []) as Attributes[]).map((label) => ({ ...label, xref: x, yref: y })),
    );
    return traces.map((trace) => ({ ...trace, xaxis: x, yaxis: y, ...(index > 0 && { showlegend: false }) }));
  });
  const place = { orientation: 'h', x: 0.5, xanchor: 'center', y: 0.005, yref: 'container', yanchor: 'bottom' };
  const legend = { ...(scenes[0].layout.legend as Attributes), ...place, itemwidth: 30 };
  const margin = isBare ? { l: 16, r: 16, t: top, b: 44 } : { l: 64, r: 16, t: top, b: 92 };
  return { data, layout: { ...axes, annotations, legend, margin, height: top + margin.b + down * 270 } };
}
