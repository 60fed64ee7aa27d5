// A study rewrites plan.json and runs.csv. If the user has put anything of their own in them, a copy is kept first.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, format, parse } from 'node:path';
import { InputError } from '../core/errors';
import { sayNote } from '../display/progress';
import { readJson } from '../files/json';
import { unreadable } from '../files/text';
import { writeFile } from '../files/write';
import { assemble } from './assemble';
import { IN_CODE, unsized } from './plan/entries';
import { holdsPlan } from './plan/file';
import { idOf } from './plan/key';
import type { Manifest } from './plan/manifest';
import { movePaths } from './plan/modules';
import { STUDY_LIMITS } from './plan/schema';
import { runsCsv } from './runs-csv';
import type { Store } from './store/store';

type Row = Record<string, string>;

const KEY_COLUMNS = ['algorithm', 'problem', 'objectives', 'seed'];

/** Call it before the plan is replaced. It gives a note, if there was an edit. */
export function keepEditedPlan(path: string, { manifests }: Store): string[] {
  if (!existsSync(path) || manifests.some((manifest) => statesPlanOf(path, manifest))) return [];
  return keepCopy(path, 'holds a plan that was never run here');
}

function statesPlanOf(path: string, { plan, holdsCode }: Manifest): boolean {
  if (!holdsCode) return holdsPlan(path, movePaths(plan, dirname(path), '.'));
  try {
    const unmarked = JSON.stringify(readJson(path, STUDY_LIMITS.planMegabytes)).replaceAll(IN_CODE, '');
    return idOf(JSON.parse(unmarked)) === idOf({ ...plan, problems: plan.problems.map(unsized) });
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Call it before the table is replaced by `next`. It gives a note, if a cell would be lost that no store holds. */
export function keepEditedRuns(path: string, next: string, store: Store): string[] {
  const text = existsSync(path) ? readWhole(path).toString() : next;
  if (text === next) return [];
  const tables = [next, ...store.manifests.map((manifest) => storedTable(manifest, store))].map(rowsOf);
  const known = tables.map((rows) => new Map(rows.map((row) => [keyOf(row), row])));
  const columns = new Set(tables.flatMap(([row = {}]) => Object.keys(row)));
  // Some runs and scores are never stored, so nothing shows whether they were edited.
  const hasUnstored = store.manifests.some(({ pairings }) => pairings.some(({ setup }) => !setup));
  const isOurs = (row: Row): boolean => {
    const twins = known.map((rows) => rows.get(keyOf(row))).filter((twin) => twin !== undefined);
    const isIn = (twin: Row): boolean =>
      Object.entries(row).every(([name, cell]) => cell === twin[name] || cell === '' || twin[name] === '');
    return (
      Object.keys(row).every((name) => columns.has(name)) && (twins.some(isIn) || (hasUnstored && twins.length < 2))
    );
  };
  return rowsOf(text).every(isOurs) ? [] : keepCopy(path, 'has columns or values that the study did not write');
}

/** Scores against a pooled reference are left empty: they change with every run that is added. */
function storedTable(manifest: Manifest, store: Store): string {
  const nothing = { notes: [], errors: [], counts: { computed: 0, read: 0 } };
  return runsCsv(assemble(manifest, store.runsOf(manifest), nothing, { isPart: true }));
}

function rowsOf(text: string): Row[] {
  const papa = createRequire(__filename)('papaparse') as typeof import('papaparse');
  return papa.parse<Row>(text, { header: true, delimiter: ',', skipEmptyLines: true }).data;
}

function keyOf(row: Row): string {
  return JSON.stringify(KEY_COLUMNS.map((name) => row[name]));
}

function keepCopy(path: string, reason: string): string[] {
  const [{ dir, name, ext }, content] = [parse(path), readWhole(path)];
  for (let number = 1; ; number++) {
    const copy = format({ dir, name: `${name}.edited${number > 1 ? `-${number}` : ''}`, ext });
    if (!existsSync(copy)) writeFile(copy, content);
    else if (!readWhole(copy).equals(content)) continue;
    return [sayNote(`${path} ${reason}, so it is kept as ${copy}.`)];
  }
}

function readWhole(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw unreadable(path, error);
  }
}
