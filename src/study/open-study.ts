import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { ALGORITHMS } from '../algorithms/registry';
import { check } from '../core/check';
import { InputError } from '../core/errors';
import { assemble, unstoredNotes } from './assemble';
import { holdsPlan, PLAN_FILE } from './plan/file';
import type { Manifest } from './plan/manifest';
import { movePaths } from './plan/modules';
import { seedsOf } from './plan/types';
import { readStore } from './store/read';
import type { Store } from './store/store';
import type { Study, StudyRun } from './types';

/** The study that was last run in a folder, without running or writing anything. `notes` lists any missing runs. */
export async function openStudy(dir: string): Promise<Study> {
  const { store } = readStore(check(z.string().min(1), dir, "the study's folder"));
  const planPath = join(dir, PLAN_FILE);
  if (!store.manifest)
    throw new InputError(`the store in ${dir} names no study: run \`mopso study\` on ${planPath} again`);
  const manifest = { ...store.manifest, plan: movePaths(store.manifest.plan, dir, '.') };

  const seeds = seedsOf(manifest.plan);
  let read = 0;
  const rows = manifest.pairings.map(({ algorithm, problem, objectives, setup, measures }) => {
    const runs: StudyRun[] = [];
    seeds.forEach((seed, repeat) => {
      const found = setup && store.find(setup, seed, measures);
      if (!found) return;
      runs[repeat] = { algorithm, problem, objectives, seed, ...found.outcome };
      read++;
    });
    return runs;
  });

  const isEdited = !manifest.holdsCode && existsSync(planPath) && !holdsPlan(planPath, manifest.plan);
  const edited = isEdited ? [`${PLAN_FILE} has changed since: these are the earlier plan's results.`] : [];
  const notes = [...edited, ...revisionNotes(manifest, store), ...unstoredNotes(manifest)];
  return assemble(manifest, rows, { notes, errors: [], counts: { computed: 0, read } });
}

function revisionNotes({ pairings }: Manifest, store: Store): string[] {
  const notes = pairings.flatMap(({ setup = '' }) => {
    const stored = store.setups.get(setup);
    const current = ALGORITHMS.find(({ name }) => name === stored?.algorithm);
    if (!stored || stored.ownAlgorithm || !current || stored.revision === current.revision) return [];
    return `${current.name} ran at revision ${stored.revision}, and is now at revision ${current.revision}.`;
  });
  return [...new Set(notes)];
}
