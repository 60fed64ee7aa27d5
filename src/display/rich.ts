/** One value in several formats, keyed by MIME type. A notebook shows the richest that it can. */
export type MimeBundle = Record<string, unknown>;

/** The method by which a rich value gives its `MimeBundle` to the kernel. */
export const DISPLAY: unique symbol = Symbol.for('mopso-workbook.display');

/** Text as typed, in HTML and in plotly's labels alike. Entities are numeric, as plotly knows few named ones. */
export function escapeText(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

import { format } from 'node:util';

/** A value that a notebook shows as a figure, table or prose. */
export interface RichValue {
  [DISPLAY](): MimeBundle | Promise<MimeBundle>;
}

export function isRich(value: unknown): value is RichValue {
  return typeof (value as Partial<RichValue> | null | undefined)?.[DISPLAY] === 'function';
}

/** Reserves the next place among the running cell's outputs, and fills it when the bundle is ready. */
export type Screen = (bundle: MimeBundle | Promise<MimeBundle>) => Promise<void>;

// On `process`, which cells share with the kernel, since a notebook may import another copy of this package.
const SCREEN = Symbol.for('mopso-workbook.screen');
const holder = process as { [SCREEN]?: Screen };

export function installScreen(screen: Screen): void {
  holder[SCREEN] = screen;
}

/**
 * Displays a figure, table, data frame or `md` prose; other values print as with `console.log`.
 * A cell keeps its outputs in order without `await`. Outside a notebook this prints plain text.
 */
export function show(value: unknown): Promise<void> {
  const bundle = isRich(value) ? value[DISPLAY]() : { 'text/plain': format(value) };
  return (holder[SCREEN] ?? printText)(bundle);
}

async function printText(bundle: MimeBundle | Promise<MimeBundle>): Promise<void> {
  const forms = bundle instanceof Promise ? await bundle : bundle;
  console.log(forms['text/plain'] ?? `[${Object.keys(forms).join(', ')}]`);
}
