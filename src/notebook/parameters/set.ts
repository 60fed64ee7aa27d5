// `--set name=value`: puts other values in a notebook's top cell, and records them in that cell's metadata.
import { InputError, quote, unknownName } from '../../core/errors';
import type { Notebook, NotebookCell, Override } from '../file/notebook';
import { hasTag, isRunnable } from '../file/tags';
import { type Parameter, parametersOf } from './declarations';
import { describe } from './kind';
import { literalOf } from './literal';

interface Place extends Parameter {
  readonly cell: NotebookCell;
}

interface Change extends Place {
  readonly value: string;
}

const WHERE = 'Parameters are declared in the first code cell, or in the cells tagged "parameters"';
const LONGEST_EXAMPLE = 80;

/** Each setting is `name=value`. If one is refused, nothing changes. */
export function setParameters({ cells }: Notebook, settings: readonly string[]): void {
  const runnable = cells.filter(isRunnable);
  const tagged = runnable.filter((cell) => hasTag(cell, 'parameters'));
  const top = tagged.length > 0 ? tagged : runnable.slice(0, 1);
  const places = top.flatMap((cell) => parametersOf(cell.source).map((parameter) => ({ ...parameter, cell })));
  const changes = settings.map((setting) => changeOf(setting, places));
  refuseOverlaps(changes);
  for (const change of changes) record(change);
  // From the end, so that the places before stay where they are.
  for (const { cell, name, value, code, start, end } of changes.sort((a, b) => b.start - a.start)) {
    const cast = isCompared(name, runnable) && !/^[[{]/.test(value) ? ' as any' : '';
    cell.source = `${cell.source.slice(0, start)}${code ? '' : ' = '}${value}${cast}${cell.source.slice(end)}`;
  }
}

/** Drops the record of each value that has been edited since it was set. */
export function forgetEditedOverrides({ cells }: Notebook): void {
  for (const { metadata, source } of cells) {
    if (!metadata.mopso?.set) continue;
    const parameters = parametersOf(source);
    const stands = ({ name, value }: Override): boolean => parameters.some((p) => p.name === name && p.code === value);
    metadata.mopso.set = metadata.mopso.set.filter(stands);
    if (metadata.mopso.set.length === 0) delete metadata.mopso;
  }
}

function changeOf(setting: string, places: readonly Place[]): Change {
  const [, name, text] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(setting) ?? [];
  if (!name) throw new InputError(`--set must be name=value, such as runs=5, got ${quote(setting)}`);
  const place = places.findLast((each) => each.name === name);
  const known = [...new Set(places.filter(({ kind }) => kind.is !== 'code').map((each) => each.name))];
  if (!place) throw new InputError(`${unknownName('parameter', name, known).message}. ${WHERE}`);
  const example = place.code.replace(/\s+/g, ' ');
  if (place.kind.is === 'code') {
    const others = known.length > 0 ? `. These can be set: ${known.join(', ')}` : '';
    throw new InputError(`--set gives only data, but ${name} is made by code, ${quote(example)}${others}`);
  }
  const value = literalOf(text, place.kind);
  if (value !== undefined) return { ...place, value };
  const such = example && example.length <= LONGEST_EXAMPLE ? `, such as ${example}` : '';
  throw new InputError(`--set ${name} must be ${describe(place.kind)}${such}, got ${quote(text)}`);
}

function refuseOverlaps(changes: readonly Change[]): void {
  for (const change of changes) {
    const other = changes.find((each) => each !== change && `${each.name}.`.startsWith(`${change.name}.`));
    if (!other) continue;
    const fault = other.name === change.name ? `${change.name} twice` : `both ${change.name} and ${other.name}`;
    throw new InputError(`--set names ${fault}: give each value once`);
  }
}

/** A value that is set again keeps the record of what its author wrote. */
function record({ cell: { metadata }, name, value, code }: Change): void {
  const earlier = metadata.mopso?.set ?? [];
  const was = earlier.find((override) => override.name === name)?.was ?? code;
  const others = earlier.filter((override) => !`${override.name}.`.startsWith(`${name}.`));
  metadata.mopso = { set: [...others, { name, value, was }] };
}

/** The compiler refuses `problem === 'DTLZ7'` once it knows that the constant is another text. */
function isCompared(name: string, cells: readonly NotebookCell[]): boolean {
  const word = `(?<![\\w$.])${name.replace(/[^\p{L}\p{N}_]/gu, '\\$&')}(?![\\w$.])`;
  const comparison = new RegExp(`${word}\\s*[!=]=|(?:[!=]=|switch\\s*\\()\\s*${word}`);
  return cells.some(({ source }) => comparison.test(source));
}
