/** One output in several forms, keyed by MIME type; a viewer shows the richest that it knows. */
export type MimeBundle = Record<string, unknown>;

// Registered, so that values made by another copy of this package are recognised.
export const DISPLAY: unique symbol = Symbol.for('mopso-workbook.display');

/** A value that a notebook shows as a figure, table or prose. */
export interface RichValue {
  [DISPLAY](): MimeBundle | Promise<MimeBundle>;
}

export function isRich(value: unknown): value is RichValue {
  return typeof (value as Partial<RichValue> | null | undefined)?.[DISPLAY] === 'function';
}

export function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
}
