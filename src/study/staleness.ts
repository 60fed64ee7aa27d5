// Notices that the user's own code has changed since its stored runs, where the key of a run cannot show it.
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, quote } from '../core/errors';
import { stated } from '../core/fields';
import { type Problem, sourceOf } from '../core/problem';
import { fingerprintOfCode } from '../external/module-bundle';
import type { Sample } from '../run/types';
import { CHEAP_CALL_MS, finite } from './execute/measure';
import { idOf } from './plan/key';
import type { Pairing } from './plan/resolve';
import type { Witness } from './store/outcome';
import type { Store } from './store/store';

/** Another Node or processor may round the user's own arithmetic otherwise. */
const TOLERANCE = 1e-9;
const PATIENCE_MS = 5 * CHEAP_CALL_MS;

/** A run's own witness, with the text of the code that it ran. Nothing for built-ins. */
export function witnessOf(pairing: Pairing, seed: number, ofRun?: Witness): Witness | undefined {
  const witness = stated({ seed, sample: ofRun?.sample, ...textsOf(pairing) });
  return Object.keys(witness).length > 1 ? witness : undefined;
}

function textsOf({ setup, problem, settings }: Pairing): Pick<Witness, 'evaluate' | 'parts'> {
  const evaluate = setup?.ownProblem && !setup.ownProblem.module ? sourceOf(problem) : undefined;
  const parts = setup?.ownAlgorithm && !setup.ownAlgorithm.module ? settings.algorithm.ownSource : undefined;
  return { evaluate: evaluate && fingerprintOfCode(evaluate), parts: parts && fingerprintOfCode(parts) };
}

/** A warning for each pairing whose stored runs were made with other code or data. */
export async function findStale(pairings: readonly Pairing[], stores: readonly Store[]): Promise<Map<Pairing, string>> {
  const stale = new Map<Pairing, string>();
  // The algorithms of a plan start from the same points, so most share one call.
  const rechecks = new Map<string, string | undefined>();
  for (const pairing of pairings) {
    const { setup, problem, labels } = pairing;
    if (!setup?.ownProblem && !setup?.ownAlgorithm) continue;
    const now = textsOf(pairing);
    for (const { sample, evaluate, parts } of stores.flatMap(({ witnesses }) => witnesses.get(idOf(setup)) ?? [])) {
      const key = idOf([setup.ownProblem, sample]);
      if (sample && !rechecks.has(key)) rechecks.set(key, await recheck(problem, sample));
      const isEdited = evaluate && now.evaluate && evaluate !== now.evaluate;
      const change = rechecks.get(key) ?? (isEdited && 'the text of its evaluate was edited');
      if (change) stale.set(pairing, warning(labels.problem, change));
      else if (parts && parts !== now.parts)
        stale.set(pairing, warning(labels.algorithm, 'the text of its functions was edited'));
    }
  }
  return stale;
}

function warning(name: string, change: string): string {
  const advice = 'Those runs are still used. To compute them again, give it a new revision';
  return `${name} has changed since its runs were stored: ${change}. ${advice}.`;
}

/** How the function now differs at a stored point, if it does. One that is noisy or slow tells nothing. */
async function recheck(problem: Problem, { x, values }: Sample): Promise<string | undefined> {
  const answer = await callOnce(problem, x);
  if (answer === undefined || agree(answer, values)) return undefined;
  const again = await callOnce(problem, x);
  if (again === undefined || !agree(answer, again)) return undefined;
  const now = typeof answer === 'string' ? `fails with ${quote(answer)}` : `gives ${quote(answer)}`;
  return `at x = ${quote(x)} it gave ${quote(values)}, and now ${now}`;
}

/** The values, or the message of what it threw, or nothing if it takes too long. */
async function callOnce(problem: Problem, x: Sample['x']): Promise<number[] | string | undefined> {
  const ended = new AbortController();
  const call = async (): Promise<number[]> => {
    const options = { signal: ended.signal };
    if (problem.constraints.length === 0) return [...(await problem.evaluate([...x], options))];
    const { objectives, constraints } = await problem.evaluateWithConstraints([...x], options);
    return [...objectives, ...constraints].map(finite);
  };
  const tooLong = sleep(PATIENCE_MS, undefined, { signal: ended.signal }).catch(() => undefined);
  return Promise.race([call().catch(messageOf), tooLong]).finally(() => ended.abort());
}

function agree(one: readonly number[] | string, other: readonly number[] | string): boolean {
  if (typeof one === 'string' || typeof other === 'string') return typeof one === typeof other;
  const isNear = (a: number, b: number): boolean =>
    Object.is(a, b) || Math.abs(a - b) <= TOLERANCE * Math.min(Math.abs(a), Math.abs(b));
  return one.length === other.length && one.every((value, i) => isNear(value, other[i]));
}
