// A figure as a file for a paper: a picture that knows its size in print, or its data.
import { extname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { z } from 'zod';
import { check, numberBetween } from '../../core/check';
import { InputError, quote } from '../../core/errors';
import { escapeText } from '../../display/rich';
import { markedForExcel, toCsv } from '../../files/csv';
import { writeFile } from '../../files/write';
import type { Row } from '../../results/tidy';
import { renderPng } from './png';

export interface SaveOptions {
  /** The picture's width in print, in millimetres. Default: 170, the text width of a journal's page. */
  width?: number;
  /** A PNG's pixels to the inch. Default: 300. */
  dpi?: number;
}

export interface Printable {
  readonly description: string;
  readonly rows: readonly Row[];
  /** Of the static picture, in the layout's units. */
  readonly size: { width: number; height: number };
  toSVG(): Promise<string>;
}

const MM_PER_INCH = 25.4;
const MOST_PIXELS = 100_000_000;

const saveOptions = z.strictObject({
  width: numberBetween(10, 2000).default(170),
  dpi: numberBetween(30, 2400).default(300),
});

type Writer = (source: Printable, print: Required<SaveOptions>) => string | Promise<string | Uint8Array>;

const FORMATS: Record<string, Writer> = { '.svg': printSvg, '.png': printPng, '.csv': ({ rows }) => toCsv(rows) };

export async function saveFigure(source: Printable, path: string, options: SaveOptions = {}): Promise<void> {
  const format = typeof path === 'string' && FORMATS[extname(path).toLowerCase()];
  if (!format) throw new InputError(`a figure's file name must end in .svg, .png or .csv, got ${quote(path)}`);
  writeFile(path, markedForExcel(path, await format(source, check(saveOptions, options, 'options'))));
}

async function printSvg({ size, description, toSVG }: Printable, { width }: Required<SaveOptions>): Promise<string> {
  const height = Number(((width * size.height) / size.width).toFixed(3));
  const root = [
    '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"',
    `width="${width}mm" height="${height}mm" viewBox="0 0 ${size.width} ${size.height}">`,
    `<title>${escapeText(description)}</title>`,
  ].join(' ');
  return `<?xml version="1.0" encoding="UTF-8"?>\n${(await toSVG()).replace(/<svg[^>]*>/, () => root)}\n`;
}

async function printPng({ size, toSVG }: Printable, { width, dpi }: Required<SaveOptions>): Promise<Uint8Array> {
  const across = Math.round((width / MM_PER_INCH) * dpi);
  const scale = across / size.width;
  if (across * size.height * scale > MOST_PIXELS) {
    const limit = `${MOST_PIXELS / 1e6} million pixels`;
    throw new InputError(`${width} mm at ${dpi} dpi is over ${limit}: lower one, or save SVG`);
  }
  return withResolution(renderPng(await toSVG(), scale), dpi);
}

/** Adds PNG's pHYs chunk, which states pixels to the metre, after the signature and the header. */
function withResolution(png: Uint8Array, dpi: number): Uint8Array {
  const headerEnd = 33;
  const perMetre = Math.round((dpi / MM_PER_INCH) * 1000);
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9, 0);
  chunk.write('pHYs', 4);
  chunk.writeUInt32BE(perMetre, 8);
  chunk.writeUInt32BE(perMetre, 12);
  chunk.writeUInt8(1, 16);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, headerEnd), chunk, png.subarray(headerEnd)]);
}

/** Read from gzip's trailer, as Node before 20.15 has no `zlib.crc32`. */
function crc32(bytes: Uint8Array): number {
  const zipped = gzipSync(bytes);
  return zipped.readUInt32LE(zipped.length - 8);
}
