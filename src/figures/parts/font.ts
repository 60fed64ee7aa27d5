// Static figures carry their own font, so that they come out the same on every machine.
import { createRequire } from 'node:module';
import type { Font } from 'fontkit' with { 'resolution-mode': 'import' };

const load = createRequire(__filename);

export const FONT_NAME = 'DejaVu Sans';
/** Verdana has nearly the same widths, so a browser without DejaVu lays a figure out alike. */
export const FONT_FAMILY = `${FONT_NAME}, Verdana, sans-serif`;

export function fontFiles(): string[] {
  return ['', '-Bold', '-Oblique'].map((style) => load.resolve(`dejavu-fonts-ttf/ttf/DejaVuSans${style}.ttf`));
}

let faces: Font[] | undefined;

/** The width of one line of text, in units of the font size. */
export function textWidth(text: string, isBold: boolean): number {
  faces ??= fontFiles()
    .slice(0, 2)
    .map((file) => load('fontkit').openSync(file) as Font);
  const face = faces[isBold ? 1 : 0];
  return face.layout(text).advanceWidth / face.unitsPerEm;
}
