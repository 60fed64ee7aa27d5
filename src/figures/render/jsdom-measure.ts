// jsdom lays nothing out. plotly sizes its legends and margins by measuring SVG text, so we measure it for jsdom.
import { textWidth } from '../parts/font';

type Point = [x: number, y: number];

/** The part of a DOM element that measuring reads. */
export interface SvgNode {
  readonly localName: string;
  readonly textContent: string | null;
  readonly innerHTML: string;
  readonly parentElement: SvgNode | null;
  readonly children: Iterable<SvgNode>;
  getAttribute(name: string): string | null;
}

export type Box = Record<'x' | 'y' | 'width' | 'height' | 'left' | 'right' | 'top' | 'bottom', number>;

// In units of the font size.
const ASCENT = 0.93;
const DESCENT = 0.24;
const LINE_HEIGHT = 1.3;

/** What a browser's `getBBox` gives: the box in the element's own coordinates. */
export function ownBox(node: SvgNode): Box {
  return boxAround(corners(node));
}

/** What a browser's `getBoundingClientRect` gives: the box on the page. */
export function pageBox(node: SvgNode): Box {
  let points = corners(node);
  for (let at: SvgNode | null = node; at; at = at.parentElement) points = transformed(points, at);
  return boxAround(points);
}

function corners(node: SvgNode): Point[] {
  const read = (name: string): number => Number(node.getAttribute(name)) || 0;
  if (node.localName === 'text') return textCorners(node, read('x'), read('y'));
  if (node.localName === 'rect') return rectangle(read('x'), read('y'), read('width'), read('height'));
  return [...node.children].flatMap((child) => transformed(corners(child), child));
}

function textCorners(node: SvgNode, x: number, y: number): Point[] {
  if (!node.textContent) return [];
  const style = node.getAttribute('style') ?? '';
  const size = Number(/font-size: *([\d.]+)px/.exec(style)?.[1] ?? 12);
  const isBold = /font-weight: *(bold|[6-9]00)/.test(style + node.innerHTML);
  const spans = [...node.children].filter((child) => child.getAttribute('class') === 'line');
  const lines = spans.length > 0 ? spans : [node];
  const width = size * Math.max(...lines.map((line) => textWidth(line.textContent ?? '', isBold)));
  const anchor = node.getAttribute('text-anchor');
  const left = x - (anchor === 'middle' ? width / 2 : anchor === 'end' ? width : 0);
  return rectangle(left, y - size * ASCENT, width, size * (ASCENT + DESCENT + LINE_HEIGHT * (lines.length - 1)));
}

function rectangle(x: number, y: number, width: number, height: number): Point[] {
  return [
    [x, y],
    [x + width, y],
    [x, y + height],
    [x + width, y + height],
  ];
}

function transformed(points: Point[], node: SvgNode): Point[] {
  const steps = [...(node.getAttribute('transform') ?? '').matchAll(/(translate|rotate|scale)\(([^)]*)\)/g)];
  return steps.reduceRight(
    (moved, [, kind, values]) =>
      moved.map((point) =>
        apply(
          kind,
          values
            .trim()
            .split(/[\s,]+/)
            .map(Number),
          point,
        ),
      ),
    points,
  );
}

function apply(kind: string, values: number[], [x, y]: Point): Point {
  if (kind === 'translate') return [x + values[0], y + (values[1] ?? 0)];
  if (kind === 'scale') return [x * values[0], y * (values[1] ?? values[0])];
  const [degrees, cx = 0, cy = 0] = values;
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [cx + (x - cx) * cos - (y - cy) * sin, cy + (x - cx) * sin + (y - cy) * cos];
}

function boxAround(points: Point[]): Box {
  const [first = [0, 0]] = points;
  let [[left, top], [right, bottom]] = [first, first];
  for (const [x, y] of points) {
    [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
  }
  return { x: left, y: top, width: right - left, height: bottom - top, left, right, top, bottom };
}
