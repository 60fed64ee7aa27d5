import { DISPLAY, type MimeBundle } from '../../display/rich';

/** A value that a notebook shows as a figure, table or prose. */
export interface RichValue {
  [DISPLAY](): MimeBundle | Promise<MimeBundle>;
}

export function isRich(value: unknown): value is RichValue {
  return typeof (value as Partial<RichValue> | null | undefined)?.[DISPLAY] === 'function';
}
