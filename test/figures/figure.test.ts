import { convertIndexedToRgb, decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { figure, plotFront } from '../../src';
import { seriesStyles } from '../../src/figures/parts/colours';
import { rounded } from '../../src/figures/parts/spec';
import { spreadSample } from '../../src/figures/parts/spread-sample';
import { ownBox } from '../../src/figures/render/jsdom-measure';
import { AWKWARD, bundleOf, textsOf } from './helpers';

const line = [
  [0, 1],
  [0.5, 0.5],
  [1, 0],
];
const corners = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

describe('static pictures', { timeout: 60_000 }, () => {
  it('leave no browser global behind', async () => {
    await plotFront(line).toSVG();
    for (const name of ['window', 'document', 'Plotly', 'DOMParser']) expect(name in globalThis).toBe(false);
  });

  it('are the same each time, also when drawn at once', async () => {
    const [first, , second] = await Promise.all([line, corners, line].map((points) => plotFront(points).toSVG()));
    expect(second).toBe(first);
  });

  it.each([[line], [corners], [[[1, 2, 3, 4]]]])('show labels as typed', async (points) => {
    const objectives = points[0].map((_, i) => ({ name: `${AWKWARD}${i}` }));
    const made = plotFront({ [AWKWARD]: points }, { title: `<b>${AWKWARD}`, problem: { objectives } });
    const names = objectives.map(({ name }) => name);
    expect(await textsOf(made)).toEqual(expect.arrayContaining([AWKWARD, `<b>${AWKWARD}`, ...names]));
    expect((await bundleOf(made))['text/html']).not.toMatch(/<[ib]>/);
  });

  it('keep long labels inside the picture', async () => {
    const made = plotFront({
      ['W'.repeat(22)]: [
        [0, -123.456],
        [1, -123.457],
      ],
    });
    const { width, height, data, channels } = decode(await made.toPNG({ scale: 1 }));
    const inked = (x) =>
      Array.from({ length: height }, (_, y) => data[(y * width + x) * channels]).some((red) => red < 250);
    expect([inked(0), inked(width - 1), inked(width - 30)]).toEqual([false, false, true]);
  });

  it('come in a bundle whose small PNG matches the full one', async () => {
    const made = plotFront(corners);
    const bundle = await bundleOf(made);
    expect(bundle['application/vnd.plotly.v1+json'].data[0]).toMatchObject({ type: 'scatter3d', z: [0, 0, 1] });
    expect(bundle['text/html']).toMatch(/^<div class="mopso-figure"[^>]*><img alt="front in the space of f1, f2, f3"/);
    expect(bundle['text/html']).toContain(bundle['image/png']);
    const small = convertIndexedToRgb(decode(Buffer.from(bundle['image/png'], 'base64')));
    const full = decode(await made.toPNG({ scale: 1.5 })).data.filter((_, i) => i % 4 < 3);
    expect(small.length).toBe(full.length);
    expect(small.reduce((worst, value, i) => Math.max(worst, Math.abs(value - full[i])), 0)).toBeLessThan(20);
  });

  it("draw a researcher's own spec", async () => {
    const made = figure({
      data: [{ type: 'box', name: 'a', y: Float64Array.of(1, 2) }],
      layout: { title: { text: 'Mine' } },
    });
    expect(await textsOf(made)).toContain('Mine');
    expect(made.rows).toEqual([
      { series: 'a', y: 1 },
      { series: 'a', y: 2 },
    ]);
  });
});

describe('plotFront', () => {
  it('keeps full precision in its rows, and leaves out points that are not finite', () => {
    const made = plotFront([
      [1 / 3, 1],
      [NaN, 0],
      [0, Infinity],
      [1, 0],
    ]);
    expect(made.rows).toEqual([
      { series: 'front', f1: 1 / 3, f2: 1 },
      { series: 'front', f1: 1, f2: 0 },
    ]);
    expect(made.data[0].x).toEqual([0.33333, 1]);
  });

  it.each([
    [() => plotFront([[1]]), /2 or more objectives, got 1/],
    [() => plotFront([[1, 2], [1]]), /point 1: expected 2 numbers/],
    [() => plotFront([]), /no points/],
    [() => plotFront(Promise.resolve(line)), /awaited result/],
    [() => plotFront(line, { titel: 'x' }), /did you mean "title"/],
    [() => figure({ data: [{ type: 'scatter3d' }] }), /without a browser/],
  ])('refuses bad input (%#)', (call, message) => expect(call).toThrow(message));
});

it('rounds to the extent of the data, not to its size', () => {
  expect(rounded(1_000_000.123456789, 1)).toBe(1_000_000.12346);
  expect([rounded(1e-17, 1), rounded(0, 1), rounded(0)]).toEqual([0, 0, 0]);
});

it('thins to the points that are farthest apart', () => {
  const points = Array.from({ length: 101 }, (_, i) => [i, 100 - i]);
  expect(spreadSample(points, 3)).toEqual([
    [0, 100],
    [100, 0],
    [50, 50],
  ]);
});

it("keeps an algorithm's colour in any company, and gives it to no other", () => {
  const [mine, other, ours] = seriesStyles(['mine', 'other', 'MOPSO_RS']).map(({ color }) => color);
  expect(ours).toBe(seriesStyles(['MOPSO_RS'])[0].color);
  expect(new Set([mine, other, ours]).size).toBe(3);
});

it('measures rotated shapes', () => {
  const node = (localName, attributes, children = []) => ({
    localName,
    children,
    getAttribute: (name) => attributes[name],
  });
  const box = ownBox(node('g', {}, [node('rect', { width: 4, height: 2, transform: 'translate(10, 0) rotate(90)' })]));
  expect([box.left, box.top, box.width, box.height].map(Math.round)).toEqual([8, 0, 2, 4]);
});
