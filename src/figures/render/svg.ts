// plotly.js runs inside a jsdom window of its own, so no browser global reaches the caller's process.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { PlotSpec } from '../parts/spec';
import { ownBox, pageBox, type SvgNode } from './jsdom-measure';

const load = createRequire(__filename);

type Draw = (json: string) => Promise<string>;

const DRAW = `async (json) => {
  const { data, layout } = JSON.parse(json);
  const holder = document.body.appendChild(document.createElement('div'));
  try {
    await Plotly.newPlot(holder, data, layout, { staticPlot: true });
    return Plotly.Snapshot.toSVG(holder, 'svg').replaceAll(holder._fullLayout._uid, '');
  } finally {
    Plotly.purge(holder);
    holder.remove();
  }
}`;

let draw: Draw | undefined;

export async function renderSvg({ data, layout }: PlotSpec): Promise<string> {
  draw ??= openWindow();
  // plotly makes up random ids for traces that have none.
  return draw(JSON.stringify({ data: data.map((trace, index) => ({ ...trace, uid: `t${index}` })), layout }));
}

function openWindow(): Draw {
  const { JSDOM, VirtualConsole } = load('jsdom') as typeof import('jsdom');
  const { window } = new JSDOM('<!doctype html><body>', {
    runScripts: 'outside-only',
    virtualConsole: new VirtualConsole(),
  });
  Object.assign(window.SVGElement.prototype, {
    getBBox(this: SvgNode) {
      return ownBox(this);
    },
    getBoundingClientRect(this: SvgNode) {
      return pageBox(this);
    },
  });
  Object.assign(window.HTMLCanvasElement.prototype, { getContext: () => null });
  Object.assign(window.URL, { createObjectURL: () => '' });
  Object.assign(window, { structuredClone, TextDecoder, TextEncoder });
  window.eval(readFileSync(load.resolve('plotly.js-dist'), 'utf8'));
  return window.eval(DRAW) as Draw;
}
