// Scores for problems with no known front. They depend on all the plan's runs, so they are computed each time.
import { groupBy } from '../core/math';
import { Matrix } from '../core/matrix';
import { type Indicator, measure } from '../indicators/indicator';
import { bestOf } from '../indicators/points';
import { pooledReference } from '../indicators/reference';
import { idOf } from './plan/key';
import type { Manifest, PairingManifest } from './plan/manifest';
import { builtInsOf, isOwnKey, nameOfKey } from './plan/measures';
import { problemKey, titleOf } from './plan/types';
import type { Folder } from './folder';
import { Store } from './store/store';
import type { Study, StudyRun } from './types';

/** `rows[i]` holds the runs of pairing i. Gives them all in order, each problem's scored against one reference. */
export function scorePooled(
  pairings: readonly PairingManifest[],
  rows: readonly StudyRun[][],
  own: readonly Indicator[] = [],
): StudyRun[] {
  const pooled = pairings.flatMap((pairing, i) => (pairing.pooling ? { ...pairing, runs: rows[i] } : []));
  const pools = [...groupBy(pooled, problemKey).values()];
  const scored = new Map(pools.flatMap((pool) => scorePool(pool, own)));
  return rows.flat().map((run) => scored.get(run) ?? run);
}

type Member = PairingManifest & { runs: StudyRun[] };

function scorePool(pool: readonly Member[], own: readonly Indicator[]): [StudyRun, StudyRun][] {
  const [pooling, runs] = [pool[0].pooling!, pool.flatMap((member) => member.runs)];
  const { objectives, showsFronts } = pooling;
  const sets = runs.map(({ front }) => bestOf(objectives, Matrix.from(front!, objectives.length)));
  const reference = pooledReference(sets, objectives.length);
  const indicators = [...builtInsOf(pooling), ...own];
  return runs.map((run, i) => {
    const { front, ...rest } = run;
    return [run, { ...rest, ...measure(indicators, sets[i], reference), ...(showsFronts && { front }) }];
  });
}

/** A folder opens without the user's indicators, so their scores are stored, each with the id of its pool. */
export function storeOwnPooled(folder: Folder, manifest: Manifest, study: Study): void {
  for (const { run, stored, keys } of ownPooled(folder.store, manifest, study)) {
    const scores = Object.fromEntries(keys.map(({ name, key }) => [key, run[name]]));
    if (keys.some(({ key }) => stored.scores?.[key] !== scores[key])) folder.append([{ run: { ...stored, scores } }]);
  }
}

export function readOwnPooled(store: Store, manifest: Manifest, study: Study): void {
  for (const { run, stored, keys } of ownPooled(store, manifest, study)) {
    for (const { name, key } of keys) if (stored.scores?.[key] !== undefined) run[name] = stored.scores[key];
  }
}

/** A sentence for each of the user's indicators that a stored study lacks, as it does when its pool has grown. */
export function unscoredNotes({ runs, indicators = [] }: Study): string[] {
  return indicators
    .filter(({ name, key }) => key && runs.some((run) => run[name] === undefined))
    .map(({ name }) => `The scores of ${name} on a pooled reference are missing: run the study again in this folder.`);
}

/** Each stored run of a pool, with its line in the store, and the keys of its own scores: `name#version#pool`. */
function* ownPooled(store: Store, { pairings }: Manifest, { runs }: Study) {
  const pooled = pairings.filter(({ pooling }) => pooling?.scores?.some(isOwnKey));
  const byTitle = new Map(pooled.map((pairing) => [titleOf(pairing), pairing]));
  for (const problem of new Set(pooled.map(problemKey))) {
    const pool = runs
      .filter((run) => problemKey(run) === problem)
      .map((run) => ({ run, ...byTitle.get(titleOf(run))! }));
    const id = idOf([...new Set(pool.map(({ run, setup }) => `${setup} ${run.seed}`))].sort());
    for (const { run, setup, pooling } of pool) {
      const stored = setup && store.lineFor(setup, run.seed);
      const keys = pooling!.scores!.filter(isOwnKey).map((key) => ({ name: nameOfKey(key), key: `${key}#${id}` }));
      if (stored) yield { run, stored, keys };
    }
  }
}
