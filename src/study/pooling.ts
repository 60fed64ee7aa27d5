// Scores for problems with no known front. They depend on all the plan's runs, so they are never stored.
import { Matrix } from '../core/matrix';
import { pooledReference } from '../indicators/pooled';
import { bestOf } from '../indicators/score';
import { scoresOf } from './execute/measure';
import type { PairingManifest } from './plan/manifest';
import type { Pooling } from './plan/measures';
import type { StudyRun } from './types';

/** `rows[i]` holds the runs of pairing i. Gives them all in order, each problem's scored against one reference. */
export function scorePooled(pairings: readonly PairingManifest[], rows: readonly StudyRun[][]): StudyRun[] {
  const pools = new Map<string, { pooling: Pooling; runs: StudyRun[][] }>();
  pairings.forEach(({ problem, objectives, pooling }, i) => {
    if (!pooling) return;
    const key = `${objectives} ${problem}`;
    pools.set(key, { pooling, runs: [...(pools.get(key)?.runs ?? []), rows[i]] });
  });
  const scored = new Map([...pools.values()].flatMap(({ pooling, runs }) => scorePool(runs.flat(), pooling)));
  return rows.flat().map((run) => scored.get(run) ?? run);
}

function scorePool(runs: readonly StudyRun[], pooling: Pooling): [StudyRun, StudyRun][] {
  const { objectives, showsFronts } = pooling;
  const sets = runs.map(({ front }) => bestOf(objectives, Matrix.from(front!, objectives.length)));
  const yardstick = pooledReference(sets, objectives.length);
  return runs.map((run, i) => {
    const { front, ...rest } = run;
    return [run, { ...rest, ...scoresOf(sets[i], yardstick, pooling), ...(showsFronts && { front }) }];
  });
}
