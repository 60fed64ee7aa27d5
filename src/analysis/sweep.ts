// A sweep's entries, laid out along one or two of its options.
import { InputError, quote, unknownName } from '../core/errors';
import { groupBy } from '../core/math';
import { words } from '../display/words';
import { optionsText, type SweptEntry } from '../results/sweeps';
import { valueText } from '../study/plan/sweep';

export interface SweepChoice {
  /** The option along the horizontal axis. One part of a pair is `'thresholds[0]'`. Default: the first that varies. */
  x?: string;
  /** The option along the vertical axis, which makes a map. Default: the second that varies, unless `x` is given. */
  y?: string;
  /** Keeps only the entries with these values, as in `{ gain: 0.5 }`. */
  at?: Record<string, unknown>;
}

export interface SweepAxis {
  name: string;
  /** Numbers rise. Other values are in the plan's order. */
  values: unknown[];
  isNumeric: boolean;
}

export interface PlacedEntry extends SweptEntry {
  /** For each axis, the index of its value. */
  places: number[];
}

export interface SweepLayout {
  axes: SweepAxis[];
  /** The entries that differ only along the axes. Each is one line, or one map. */
  series: { label: string; entries: PlacedEntry[] }[];
}

const keyOf = (value: unknown): string => typeof value + valueText(value);

export function layOutSweep(all: readonly SweptEntry[], { x, y, at = {} }: SweepChoice): SweepLayout {
  if (all.length === 0) {
    throw new InputError(
      "the study has no sweep: give an entry of its plan one, as in { algorithm: 'MOPSO_RS', sweep: { stageSwitch: [0, 0.5, 1] } }",
    );
  }
  if (x !== undefined && x === y) throw new InputError(`x and y must be two different options, got ${quote(x)} twice`);
  const chosen = [x, y].filter((name) => name !== undefined);
  const named = withParts(all, [...chosen, ...Object.keys(at)]);
  let entries = withValues(named, at).filter(({ values }) => chosen.every((name) => Object.hasOwn(values, name)));
  if (entries.length === 0) throw new InputError(`no entry of the study sweeps ${words.list(chosen)} together`);
  // A lone option whose values are pairs is two options in one.
  const [first, ...more] = varying(entries);
  const arePairs = entries.every(({ values }) => isNumberList(values[first]) && values[first].length === 2);
  if (chosen.length === 0 && more.length === 0 && arePairs) entries = withParts(entries, [`${first}[0]`]);

  const names = x === undefined ? usualAxes(entries, y) : chosen;
  const axes = names.map((name) => axisOf(entries, name));
  const others = varying(entries).filter((name) => !names.includes(name));
  const labelOf = ({ from, values }: SweptEntry): string => {
    const rest = Object.entries(values).filter(([name]) => others.includes(name));
    return rest.length > 0 ? `${from} (${optionsText(Object.fromEntries(rest))})` : from;
  };
  const placed = entries.map((entry) => ({
    ...entry,
    places: axes.map(({ name, values }) => values.map(keyOf).indexOf(keyOf(entry.values[name]))),
  }));
  return { axes, series: [...groupBy(placed, labelOf)].map(([label, own]) => ({ label, entries: own })) };
}

/** Those that have these values. An entry that does not sweep an option is not held to it. */
export function withValues(entries: readonly SweptEntry[], wanted: Record<string, unknown>): SweptEntry[] {
  return Object.entries(wanted).reduce(
    (left, [name, value]) => {
      if (!optionsOf(entries).includes(name)) throw unknownName('swept option', name, optionsOf(entries));
      const { values } = axisOf(left, name);
      if (!values.map(keyOf).includes(keyOf(value))) {
        throw new InputError(`the sweep has ${name} at ${words.list(values.map(valueText))}, got ${quote(value)}`);
      }
      return left.filter((entry) => !Object.hasOwn(entry.values, name) || keyOf(entry.values[name]) === keyOf(value));
    },
    [...entries],
  );
}

function usualAxes(entries: readonly SweptEntry[], y?: string): string[] {
  const free = varying(entries).filter((name) => name !== y);
  const names = [...(free.length > 0 ? free : optionsOf(entries).filter((name) => name !== y)), ...(y ? [y] : [])];
  const axes = free.length > 0 || y ? names : names.slice(0, 1);
  const isShared = entries.every(({ values }) => axes.every((name) => Object.hasOwn(values, name)));
  if (axes.length <= 2 && isShared) return axes;
  const [one, two, three] = axes;
  const advice = isShared
    ? `choose the axes, as in { x: ${quote(one)}, y: ${quote(two)} }, or fix an option, as in ` +
      `{ at: { ${three}: ${quote(entries[0].values[three])} } }`
    : `choose one, as in { x: ${quote(one)} }`;
  const reason = isShared ? 'and a map shows two options' : 'in different entries';
  throw new InputError(`the study sweeps ${words.list(isShared ? axes : optionsOf(entries))}, ${reason}: ${advice}`);
}

/** Where a name asks for one part of a list of numbers, each part of that list becomes an option. */
function withParts(entries: readonly SweptEntry[], names: readonly string[]): SweptEntry[] {
  const lists = names.flatMap((name) => /^(.+)\[\d+\]$/.exec(name)?.[1] ?? []);
  const parted = entries.map((entry) => {
    const fields = Object.entries(entry.values).flatMap(([name, value]) =>
      lists.includes(name) && isNumberList(value) ? value.map((part, i) => [`${name}[${i}]`, part]) : [[name, value]],
    );
    return { ...entry, values: Object.fromEntries(fields) };
  });
  const stranger = names.find((name) => !optionsOf(parted).includes(name));
  if (stranger !== undefined) throw unknownName('swept option', stranger, optionsOf(parted));
  return parted;
}

function isNumberList(value: unknown): value is number[] {
  return Array.isArray(value) && value.every((part) => typeof part === 'number');
}

function optionsOf(entries: readonly SweptEntry[]): string[] {
  return [...new Set(entries.flatMap(({ values }) => Object.keys(values)))];
}

function varying(entries: readonly SweptEntry[]): string[] {
  return optionsOf(entries).filter((name) => axisOf(entries, name).values.length > 1);
}

function axisOf(entries: readonly SweptEntry[], name: string): SweepAxis {
  const given = entries.filter(({ values }) => Object.hasOwn(values, name)).map(({ values }) => values[name]);
  const values = [...new Map(given.map((value) => [keyOf(value), value])).values()];
  return isNumberList(values)
    ? { name, values: values.sort((a, b) => a - b), isNumeric: true }
    : { name, values, isNumeric: false };
}
