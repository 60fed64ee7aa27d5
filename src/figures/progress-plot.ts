// The plot under a progress bar. It is redrawn while the work runs, so it is plain SVG that takes no library.
import type { LiveCurve } from '../display/progress';
import { escapeText } from '../display/rich';
import { extentOf } from '../statistics/summary';
import { seriesStyles } from './parts/colours';

const PLOT = { left: 64, right: 460, top: 10, bottom: 180 };
const SIZE = { width: 720, height: 222 };
const MOST_SERIES = 8;
const MOST_POINTS = 200;

type Scale = (value: number) => number;

/** IGD on a logarithmic axis against the budget, up to `end`. Of many series it shows the last. */
export function growingPlot(series: readonly LiveCurve[], { unit, end = 0 }: { unit: string; end?: number }): string {
  const drawable = series.map((curve) => ({ label: curve.label, points: pointsOf(curve) }));
  const lines = drawable.filter(({ points }) => points.length > 0).slice(-MOST_SERIES);
  if (lines.length === 0) return '';
  const all = lines.flatMap(({ points }) => points);
  const last = Math.max(1, end, extentOf(all.map(([x]) => x))[1]);
  const [least, most] = extentOf(all.map(([, igd]) => Math.log10(igd)));
  const [low, high] = [Math.floor(least), Math.floor(most) + 1];
  const across = linear([0, last], [PLOT.left, PLOT.right]);
  const up = linear([low, high], [PLOT.bottom, PLOT.top]);
  const styles = seriesStyles(lines.map(({ label }) => label));
  const drawn = lines.map(({ label, points }, i) => {
    const path = points.map(([x, igd]) => `${across(x)},${up(Math.log10(igd))}`).join(' ');
    const y = PLOT.top + 8 + 20 * i;
    return [
      `<g fill="none" stroke="${styles[i].color}" stroke-width="2">`,
      `<polyline points="${path}"/><path d="M${PLOT.right + 24} ${y}h18"/></g>`,
      text(label, [PLOT.right + 48, y], 'start'),
    ].join('');
  });
  return [
    `<svg class="mopso-progress-plot" role="img" aria-label="IGD so far" width="${SIZE.width}"`,
    ` viewBox="0 0 ${SIZE.width} ${SIZE.height}" style="display:block;max-width:100%;font:12px sans-serif"`,
    ' fill="currentColor">',
    ...decades(low, high, up),
    ...[0, Math.round(last / 2), last].map((x) => text(String(Math.round(x)), [across(x), PLOT.bottom + 12])),
    text(unit, [(PLOT.left + PLOT.right) / 2, PLOT.bottom + 30]),
    `<g transform="rotate(-90)">${text('IGD', [-(PLOT.top + PLOT.bottom) / 2, 10])}</g>`,
    ...drawn,
    '</svg>',
  ].join('');
}

function pointsOf({ x, igd }: LiveCurve): [number, number][] {
  const step = Math.ceil(x.length / MOST_POINTS);
  return x
    .map((at, i): [number, number] => [at, igd[i]])
    .filter(([, value], i) => value > 0 && value < Infinity && (i % step === 0 || i === x.length - 1));
}

function linear([from, to]: number[], [start, end]: number[]): Scale {
  return (value) => Math.round(10 * (start + ((value - from) / (to - from)) * (end - start))) / 10;
}

function decades(low: number, high: number, up: Scale): string[] {
  const step = Math.ceil((high - low) / 6);
  return Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, i) => {
    const decade = low + i * step;
    const label = Math.abs(decade) > 4 ? `1e${decade}` : String(Number(`1e${decade}`));
    const rule = `<path d="M${PLOT.left} ${up(decade)}H${PLOT.right}" stroke="currentColor" opacity="0.2"/>`;
    return rule + text(label, [PLOT.left - 6, up(decade)], 'end');
  });
}

function text(words: string, [x, y]: number[], anchor = 'middle'): string {
  return `<text x="${x}" y="${y}" dy="0.35em" text-anchor="${anchor}">${escapeText(words)}</text>`;
}
