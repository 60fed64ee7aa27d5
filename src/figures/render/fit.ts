// How a live plot meets a narrow place, such as a phone or half of JupyterLab's window. All of it is browser code.

/** A picture of the usual width keeps its text at 10 pixels down to this. With less room it scrolls. */
export const LEGIBLE_WIDTH = 600;

const NARROWEST = 300;
const WIDEST_MARGINS = 150;
const LONGEST_LABEL = 30;
// In pixels.
const LETTER = 7.5;
const TITLE_LETTER = 8.2;
const LEGEND_SYMBOL = 50;
const LINE = 20;
const SLIDER_ROW = 40;

/** The number of letters that plotly's markup shows. */
const LETTERS = `(text) => String(text).replace(/<[^>]*>/g, '').replace(/&#?\\w+;/g, '.').length`;

/** Breaks a title's text into lines of at most `most` letters, and gives the pixels that this adds. */
const WRAP = `(title, most) => {
  if (typeof title?.text !== 'string') return 0;
  const given = title.text.split('<br>');
  const lines = given.flatMap((line) => line.split(/ (?![^<]*>)/).reduce((made, word) => {
    const joined = made.at(-1) + ' ' + word;
    return made.length && letters(joined) <= most ? [...made.slice(0, -1), joined] : [...made, word];
  }, []));
  title.text = lines.join('<br>');
  return (lines.length - given.length) * ${LINE};
}`;

/** Puts a grid of panels in one column, where each needs the labels that it shared with its neighbour. */
const STACK = `(layout, panels) => {
  const { t, b } = layout.margin;
  const [low, high] = layout.yaxis.domain;
  const each = (high - low) * (layout.height - t - b);
  const gap = layout.xaxis.visible === false ? 36 : 108;
  const inner = panels.length * (each + gap) - gap;
  panels.forEach(([x, y], at) => {
    const top = 1 - at * (each + gap) / inner;
    x.domain = [0, 1];
    Object.assign(y, { domain: [Math.max(0, top - each / inner), top], showticklabels: layout.yaxis.showticklabels });
    if (y.matches) y.title ??= layout.yaxis.title;
  });
  layout.height = inner + t + b;
}`;

const LEGEND_BELOW = `(layout, names) => {
  const { legend, margin, width } = layout;
  const across = Math.floor((width - margin.l - margin.r) / (Math.max(...names.map(letters)) * ${LETTER} + ${LEGEND_SYMBOL}));
  const needed = (Math.ceil(names.length / (across || 1)) + (legend?.title ? 1 : 0)) * ${LINE} + 12;
  const added = legend?.yref === 'container' ? needed - 2 * ${LINE} : needed;
  layout.legend = { ...legend, ...(legend?.title && { title: { ...legend.title, side: 'top' } }),
    orientation: 'h', itemwidth: 30, maxheight: needed + ${LINE},
    xref: 'container', x: 0.5, xanchor: 'center', yref: 'container', y: 0, yanchor: 'bottom' };
  margin.b += added;
  layout.height += added;
}`;

/**
 * A function from a spec and the room in pixels to a new layout. Titles wrap. In a narrow place panels stand in one
 * column over their legend. A plot with long labels or notes would be crushed, so it keeps a legible width.
 */
export const FIT = `(spec, room) => {
  const letters = ${LETTERS};
  const wrap = ${WRAP};
  const layout = structuredClone(spec.layout);
  if (room >= layout.width) return layout;
  const margin = layout.margin = { l: 80, r: 80, t: 100, b: 80, ...layout.template?.layout?.margin, ...layout.margin };
  const panels = Object.keys(layout).filter((key) => /^xaxis\\d*$/.test(key)).map((key) => [layout[key], layout['y' + key.slice(1)]]);
  const isGrid = panels.length > 1 && panels.every(([x, y]) => x.anchor && y?.domain);
  const canNarrow = (isGrid || !(layout.xaxis2 || layout.grid)) && margin.l + margin.r <= ${WIDEST_MARGINS} &&
    !layout.annotations?.some(({ text = '', xref }) => letters(text) > ${LONGEST_LABEL} && !/domain/.test(xref));
  const width = layout.width = Math.min(layout.width, Math.max(room, canNarrow ? ${NARROWEST} : ${LEGIBLE_WIDTH}));
  if (canNarrow && width < ${LEGIBLE_WIDTH}) {
    if (isGrid) (${STACK})(layout, panels);
    if (layout.scene) layout.height = Math.min(layout.height, 0.8 * width + margin.t + margin.b);
    for (const [x] of panels) wrap(x.title, (width - margin.l - margin.r) / ${LETTER} + 4);
    for (const note of layout.annotations ?? []) wrap(note, (width - margin.l - margin.r) / ${LETTER});
    for (const slider of layout.sliders ?? []) {
      Object.assign(slider, { x: 0, len: 1, pad: { t: (slider.pad?.t ?? 0) + ${SLIDER_ROW} } });
      margin.b += ${SLIDER_ROW};
      layout.height += ${SLIDER_ROW};
    }
    const names = spec.data.filter(({ showlegend }) => showlegend !== false).map(({ name = 'trace 0' }) => name);
    if (names.length > 0 && (layout.showlegend ?? names.length > 1)) (${LEGEND_BELOW})(layout, names);
  }
  const added = wrap(layout.title, width / ${TITLE_LETTER});
  margin.t += added;
  layout.height += added;
  if (added) Object.assign(layout.title, { yref: 'container', yanchor: 'top', y: 1 - 22 / layout.height });
  return layout;
}`;
