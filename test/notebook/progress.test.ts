import { JSDOM } from 'jsdom';
import { afterEach, expect, test, vi } from 'vitest';
import { benchmark, optimize, score } from '../../src';
import { installHost } from '../../src/display/progress';
import { growingPlot } from '../../src/figures/progress-plot';
import { progressBar } from '../../src/notebook/kernel/progress';
import { AWKWARD } from '../figures/helpers';

const options = { iterations: 120, populationSize: 20 };
const problem = benchmark('DTLZ2');
const host = (showProgress) => installHost({ cellSignal: () => new AbortController().signal, showProgress });
const watch = (update) => host(() => ({ update, close() {} }));

afterEach(() => {
  installHost(undefined);
  vi.restoreAllMocks();
});

test("a run's curve grows to its true IGD, and changes no result", async () => {
  const alone = await optimize(problem, options);
  const seen = [];
  watch(({ curves }) => seen.push(curves().series[0]));
  expect(await optimize(problem, options)).toEqual(alone);
  expect(seen.map(({ x }) => x.at(-1))).toEqual(Array.from({ length: 121 }, (_, i) => i));
  expect(seen.at(-1).igd.at(-1)).toBe(score(problem, alone.objectives).igd);
  expect(seen.at(-1).x.length).toBeLessThanOrEqual(51);
});

test('a reference front is read once, only for drawing, and its failure spares the run', async () => {
  const referenceFront = vi.fn(() => {
    throw new Error('no file');
  });
  watch(() => {});
  await optimize({ ...problem, referenceFront }, options);
  expect(referenceFront).not.toHaveBeenCalled();
  watch(({ curves }) => expect(growingPlot(curves().series, { unit: 'iterations' })).toBe(''));
  await optimize({ ...problem, referenceFront }, options);
  expect(referenceFront).toHaveBeenCalledOnce();
});

test('the bar holds the plot while work runs, and ends as a line of text', async () => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const sent = [];
  const bar = progressBar({ write: (_, { data }) => sent.push(data) }, { title: AWKWARD, unit: 'iterations' });
  const series = [{ label: AWKWARD, x: [0, 10, 25, 50], igd: [1, Infinity, 0.1, 0.01] }];
  const curves = vi.fn(() => ({ unit: 'iterations', series }));
  for (now of [500, 2000, 2100]) bar.update({ done: 50, total: 100, curves });
  bar.close();
  expect(curves).toHaveBeenCalledOnce();
  const shown = JSDOM.fragment(sent[0]['text/html']);
  expect(shown.textContent).toContain(`${AWKWARD}  50 of 100 iterations, about 2 s left`);
  expect(shown.querySelector('text:last-child[text-anchor=start]').textContent).toBe(AWKWARD);
  // Three decades over 170 units, and half of the 396 across.
  expect(shown.querySelector('polyline').getAttribute('points')).toBe('64,66.7 163,123.3 262,180');
  expect(sent.slice(1)).toEqual([{ 'text/plain': `${AWKWARD}: stopped at 50 of 100 iterations in 2 s` }]);
});
