// A few lines that stand for a large value in a notebook.
import { md } from './prose';
import { DISPLAY, type RichValue } from './rich';
import { counted } from './words';

const MOST_NOTES = 4;
const LONGEST_NOTE = 400;

/** The value stays plain data: copies, comparisons, JSON and `console.log` do not see its summary. */
export function withSummary<T extends object>(value: T, describe: (value: T) => RichValue): T {
  return Object.defineProperty(value, DISPLAY, { value: () => describe(value)[DISPLAY](), configurable: true });
}

export interface Parts {
  /** Those that are empty or false are left out. */
  facts: Record<string, string | false>;
  notes: readonly string[];
  /** How to see more. */
  next: RichValue;
}

export function summary(heading: string, { facts, notes, next }: Parts): RichValue {
  const clipped = (note: string): string => (note.length > LONGEST_NOTE ? `${note.slice(0, LONGEST_NOTE)}…` : note);
  const more = notes.length - MOST_NOTES;
  const lines = [
    ...Object.entries(facts).flatMap(([name, text]) => (text ? md`- ${name}: ${text}` : [])),
    ...notes.slice(0, MOST_NOTES).map((note) => md`- Note: ${clipped(note)}`),
    ...(more > 0 ? [md`- The value has ${counted([more], 'more note')}.`] : []),
  ];
  return md`
    **${heading}**

    ${lines}

    ${next}
  `;
}
