import { escapeText } from '../../display/rich';
import { rounded, type Attributes, type PlotSpec } from './spec';

export interface Panel {
  title: string;
  data: Attributes[];
  xaxis: Attributes;
  yaxis: Attributes;
}

/**
 * Panels in a row, lettered as in a paper, over one legend in which traces of one name share an entry.
 * With `sharedAxes` all show the same ranges, and only the first has a vertical axis.
 */
export function sideBySide(panels: readonly Panel[], { sharedAxes = false } = {}): PlotSpec {
  const gap = sharedAxes ? 0.03 : 0.11;
  const width = (1 - gap * (panels.length - 1)) / panels.length;
  const suffix = (index: number): string => (index === 0 ? '' : String(index + 1));
  const layout: Attributes = {
    height: panels.length > 2 ? 350 : 410,
    margin: { l: 64, r: 16, t: 36, b: 96 },
    showlegend: true,
    legend: {
      orientation: 'h',
      x: 0.5,
      xanchor: 'center',
      y: 0.01,
      yref: 'container',
      yanchor: 'bottom',
      itemwidth: 30,
    },
    annotations: panels.map(({ title }, index) => ({
      text: `(${'abcdef'[index]}) ${escapeText(title)}`,
      xref: `x${suffix(index)} domain`,
      yref: 'paper',
      x: 0.5,
      y: 1,
      yanchor: 'bottom',
      yshift: 4,
      showarrow: false,
    })),
  };
  panels.forEach(({ xaxis, yaxis }, index) => {
    const [id, left] = [suffix(index), index * (width + gap)];
    const follows = sharedAxes && index > 0;
    const domain = [rounded(left), rounded(left + width)];
    layout[`xaxis${id}`] = { ...xaxis, domain, anchor: `y${id}`, ...(follows && { matches: 'x' }) };
    layout[`yaxis${id}`] = { anchor: `x${id}`, ...(follows ? { matches: 'y', showticklabels: false } : yaxis) };
  });
  const traces: Attributes[] = panels.flatMap(({ data }, index) =>
    data.map((trace) => ({ ...trace, xaxis: `x${suffix(index)}`, yaxis: `y${suffix(index)}` })),
  );
  const drawn = traces.filter(({ x }) => (x as unknown[]).length > 0);
  const data = drawn.map((trace) => ({
    ...trace,
    legendgroup: trace.name,
    showlegend: trace.name !== undefined && drawn.find(({ name }) => name === trace.name) === trace,
  }));
  return { data, layout };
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
