// Joining the folders of one plan's shards. All is read and compared before anything is written.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../core/errors';
import { readJson } from '../files/json';
import { unsized } from './plan/entries';
import { idOf } from './plan/key';
import { movePaths } from './plan/modules';
import { openStudy } from './open-study';
import { missingNotes, type Outline } from './assemble';
import { PLAN_FILE } from './plan/file';
import { type CheckedPlan, checkPlan, STUDY_LIMITS } from './plan/schema';
import { claimFolder } from './store/folder';
import { STORE_FILE } from './store/format';
import { readStore } from './store/read';
import { Union } from './store/union';

export interface Merged {
  /** How many rows the plan has, and how many of them the folder now holds. */
  readonly total: number;
  readonly held: number;
  /** A sentence for each pairing that lacks runs, with all their seeds. */
  readonly missing: string[];
}

interface Source {
  readonly dir: string;
  readonly outline: Outline;
}

/** Adds the runs of `dirs` to `out`, which keeps those it has, and may be one of them. */
export async function mergeStudies(dirs: readonly string[], out: string): Promise<Merged> {
  const union = new Union();
  const own = existsSync(join(out, STORE_FILE)) ? readStore(out).store : undefined;
  if (own) union.take(own, out);
  let first: Source | undefined;
  const news = dirs.flatMap((dir) => {
    const { store } = readStore(dir);
    if (!store.outline) throw new InputError(`the store in ${dir} names no study: run \`mopso study\` there again`);
    first ??= { dir, outline: store.outline };
    refuseOtherStudy(first, { dir, outline: store.outline });
    return union.take(store, dir);
  });
  union.refuseConflicts();

  // A folder that has this study keeps its own paths, so that the order of the inputs changes nothing.
  const source =
    own?.outline && runsOf(own.outline) === runsOf(first!.outline) ? { dir: out, outline: own.outline } : first!;
  const outline = { ...source.outline, plan: movePaths(source.outline.plan, source.dir, '.') };
  const folder = await claimFolder(out, outline, movePaths(savedPlan(source), source.dir, '.'));
  try {
    for (const entry of news) folder.append([entry]);
    const study = await openStudy(out);
    folder.finish(study);
    const total = outline.pairings.length * outline.plan.runs;
    return { total, held: study.runs.length, missing: missingNotes(study) };
  } finally {
    folder.release();
  }
}

/** Names a study's rows. Paths are left out, as they differ between machines. */
function runsOf({ plan: { runs, firstSeed }, pairings }: Outline): string {
  return idOf({ runs, firstSeed, pairings });
}

function refuseOtherStudy(first: Source, other: Source): void {
  if (runsOf(first.outline) === runsOf(other.outline)) return;
  const fault = `${first.dir} and ${other.dir} are not of one study: their plans, modules or algorithms' revisions differ`;
  throw new InputError(`${fault}. To use the runs of both in one plan, give them to \`mopso study\` with --from`);
}

/** Only plan.json marks the names that were defined in code. */
function savedPlan({ dir, outline: { plan, holdsCode } }: Source): CheckedPlan {
  if (holdsCode) return checkPlan(readJson(join(dir, PLAN_FILE), STUDY_LIMITS.planMegabytes));
  return { ...plan, problems: plan.problems.map(unsized) };
}
