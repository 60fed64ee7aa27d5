// The order in which a plan's runs start, and their division among machines that never talk to each other.
import { InputError, quote } from '../../core/errors';
import { limitOf } from '../../run/budget';
import type { Pairing } from './resolve';
import { STUDY_LIMITS } from './schema';

export interface Shard {
  /** From 1. */
  readonly number: number;
  readonly count: number;
}

export function parseShard(given: unknown): Shard {
  const [, number, count] = (/^(\d+)\/(\d+)$/.exec(typeof given === 'string' ? given : '') ?? []).map(Number);
  if (number >= 1 && number <= count && count <= STUDY_LIMITS.shards) return { number, count };
  const rule = `Shards count from 1, and there are at most ${STUDY_LIMITS.shards}`;
  throw new InputError(`shard must be like "2/8", the second of eight, got ${quote(given)}. ${rule}`);
}

export function refuseUnstored(pairings: readonly Pairing[]): void {
  const unstored = pairings.find(({ setup }) => !setup);
  if (!unstored) return;
  const advice = 'give its problem or algorithm a revision';
  throw new InputError(`the runs of ${unstored.title} cannot be stored, so shards could not be merged: ${advice}`);
}

/**
 * For each pairing, which of its runs are this shard's. The dearest run goes to the lightest shard, and so on down.
 * Costs are rough, so a pairing's runs are dealt in a row, which gives each shard its part of a slow algorithm.
 */
export function dealRuns(pairings: readonly Pairing[], runs: number, { number, count }: Shard): boolean[][] {
  const heap = Array.from({ length: count }, (_, i) => ({ number: i + 1, load: 0 }));
  const dealt = pairings.map((pairing) => ({ cost: costOf(pairing), isOurs: [] as boolean[] }));
  for (const { cost, isOurs } of dealt.toSorted((a, b) => b.cost - a.cost)) {
    while (isOurs.length < runs) {
      isOurs.push(heap[0].number === number);
      heap[0].load += cost;
      sinkFirst(heap);
    }
  }
  return dealt.map(({ isOurs }) => isOurs);
}

/** Restores a binary heap whose first shard has grown heavier. */
function sinkFirst(heap: { number: number; load: number }[]): void {
  const precedes = (i: number, j: number): boolean =>
    i < heap.length && (heap[i].load - heap[j].load || heap[i].number - heap[j].number) < 0;
  for (let parent = 0; ;) {
    const left = 2 * parent + 1;
    const child = precedes(left + 1, left) ? left + 1 : left;
    if (!precedes(child, parent)) return;
    [heap[parent], heap[child]] = [heap[child], heap[parent]];
    parent = child;
  }
}

/**
 * A rough cost of one run, in no unit: each new point is evaluated, and compared with a population in each objective.
 * It depends on the plan alone, so every machine orders runs alike.
 */
export function costOf({ problem, settings: { budget, populationSize } }: Pairing): number {
  const points = Math.min(limitOf(budget, 'evaluations'), (limitOf(budget, 'iterations') + 1) * populationSize);
  return points * (populationSize * problem.objectives.length + problem.variables.length);
}

/** Long runs go first, so that no core idles at the end. Equal ones go seed by seed, so live curves grow together. */
export function longestFirst<T extends { readonly pairing: Pairing; readonly seed: number }>(runs: readonly T[]): T[] {
  return [...runs].sort((a, b) => costOf(b.pairing) - costOf(a.pairing) || a.seed - b.seed);
}
