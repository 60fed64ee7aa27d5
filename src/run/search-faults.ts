// The usual mistakes in an algorithm's `search`, named at once. Cells are not strictly typed.
import type { Search, State } from '../core/algorithm';
import { isList } from '../core/check';
import { InputError, quote } from '../core/errors';
import { Population } from '../core/population';
import { areSolutions } from '../core/solutions';

const WITH_YIELD = 'Write yield* run.evaluate(rows), with the star';

const isGenerator = (value: unknown): boolean => String(Object(value)[Symbol.toStringTag]) === 'Generator';

export function checkSearch(name: string, search: Search): Search {
  if (typeof search?.next === 'function' && !(Symbol.asyncIterator in search)) return search;
  // An async function has begun, and its own error would end the process.
  if (search instanceof Promise) search.catch(() => undefined);
  throw new InputError(`search of ${name} must be a generator: write *search(run) { … }, with no async. ${WITH_YIELD}`);
}

export function badRows(name: string, rows: unknown, columns: number): InputError {
  if (isGenerator(rows)) return new InputError(`${name} yielded a generator. ${WITH_YIELD}`);
  const wanted = `${name} must evaluate a list of rows, each of ${columns} numbers`;
  if (!isList<ArrayLike<number>>(rows)) return new InputError(`${wanted}, got ${quote(rows)}`);
  if (typeof rows[0] === 'number') return new InputError(`${wanted}. For one point, write run.evaluate([point])`);
  const at = Array.from(rows).findIndex((row) => row?.length !== columns);
  return new InputError(`${wanted}, but row ${at} is ${quote(rows[at])}`);
}

export function checkState(name: string, state: State): void {
  const { archive, swarm = [] } = Object(state);
  const isSwarm = typeof swarm === 'function' || areSolutions(swarm);
  if (isSwarm && (archive instanceof Population || areSolutions(archive))) return;
  const wanted = `${name} must call run.report({ archive }) with a list of solutions that run.evaluate gave`;
  throw new InputError(`${wanted}${isGenerator(archive) ? `. ${WITH_YIELD}` : `, got ${quote(state)}`}`);
}
