// jMetal's data/ALGORITHM/PROBLEM/FUN0.csv, and jMetalPy's ALGORITHM/PROBLEM/FUN.0.tsv.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError, option, plainName } from '../core/errors';
import { inNaturalOrder } from '../files/patterns';
import { loadFronts, type ReadFrontsOptions } from '../files/tabular/fronts';
import { readText, unreadable } from '../files/text';
import type { Part, RunRecord } from '../results/runs';
import { listed } from '../display/words';
import { fromFileName, splitSize } from './folder-names';

const FUN = /^FUN[._]?(\d{1,15})(?:\.(?:csv|tsv|txt|dat|npy))?$/i;
const TABLE = /^(?:runs|.*summary)\.csv$/i;
/** jMetal's copies of runs that are there anyway. */
const COPY = /^(?:BEST|MEDIAN)_/;
/** From the folder of an experiment: data, the algorithm, the problem. */
const DEEPEST = 3;
const MOST_FOLDERS = 20_000;
/** A file with no point has no more than a byte-order mark and a line end. */
const LARGEST_BLANK = 8;

/** How fronts and their references are read. */
export interface FrontReading {
  readonly options: ReadFrontsOptions;
  /** By a problem's plain name, its objectives as the first front names them. Later files are matched to these. */
  readonly names: Map<string, readonly string[]>;
}

/** Whether a folder of fronts is read from a file of this name, or points its reader to it. */
export function isExperimentFile(name: string): boolean {
  return FUN.test(name) || TABLE.test(name);
}

export async function readJmetalFolder(dir: string, reading: FrontReading): Promise<Part & { notes: string[] }> {
  const files = filesUnder(dir);
  const runs = files.filter((path) => FUN.test(basename(path)));
  const tables = files.filter((path) => TABLE.test(basename(path)));
  if (runs.length === 0) {
    throw new InputError(
      `${dir} is not a study's folder: it has no store.jsonl, and no files such as ALGORITHM/PROBLEM/FUN0.csv` +
        (tables.length > 0 ? `. To read ${tables[0]}, name that file` : ''),
    );
  }
  const notes = tables.map((path) => `${dir} is scored from its fronts. For the values in ${path}, name that file`);
  const strays = files.filter(
    (path) => /FUN/.test(basename(path)) && ![FUN, COPY].some((form) => form.test(basename(path))),
  );
  if (strays.length > 0) notes.push(`Left out, as their names give no run number: ${listed(strays)}`);

  const fronts: RunRecord[] = [];
  const paths = new Map<string, string>();
  const firsts = new Map<string, { path: string; width: number }>();
  for (const path of runs) {
    const folder = resolve(dirname(path));
    const [algorithm, name] = [dirname(folder), folder].map((each) => fromFileName(basename(each)).normalize());
    const run = Number(FUN.exec(basename(path))![1]);
    const key = JSON.stringify([algorithm, name, run]);
    if (paths.has(key)) throw new InputError(`run ${run} is given twice, in ${paths.get(key)} and ${path}: remove one`);
    paths.set(key, path);

    const { problem, objectives } = splitSize(name);
    const points = await pointsIn(path, plainName(problem), reading, notes);
    const width = points[0]?.length;
    if (width && !firsts.has(name)) firsts.set(name, { path, width });
    if (width && width !== (objectives ?? firsts.get(name)!.width)) {
      const other = objectives
        ? `its folder's name says ${objectives}`
        : `${firsts.get(name)!.path} has ${firsts.get(name)!.width}`;
      throw new InputError(`${path} has ${width} objectives, and ${other}`);
    }
    fronts.push({
      algorithm,
      problem,
      objectives: objectives ?? width ?? null,
      run,
      source: dir,
      scores: {},
      front: points,
    });
  }
  // An empty front takes its size from the others of its problem.
  for (const front of fronts) front.objectives ??= firsts.get(front.problem)?.width ?? null;
  return { name: dir, scorings: [], runs: fronts, indicators: [], notes };
}

async function pointsIn(
  path: string,
  problem: string,
  { options, names }: FrontReading,
  notes: string[],
): Promise<number[][]> {
  if (statSync(path).size <= LARGEST_BLANK && readText(path, 1).trim() === '') {
    notes.push(`${path} holds no points, so its IGD is infinite and its HV 0`);
    return [];
  }
  const { sets, roles, ...file } = await loadFronts(path, options, names.get(problem));
  notes.push(...file.notes);
  if (!names.has(problem) && file.names.every(Boolean)) names.set(problem, file.names);
  if (sets.length > 1) {
    const advice = roles.keys.length > 0 ? `to join them, give ${option('sets', 'none')}` : 'remove its blank lines';
    throw new InputError(`${path} holds ${sets.length} sets, and a run has one: ${advice}`);
  }
  return sets[0] ?? [];
}

function filesUnder(root: string): string[] {
  const files: string[] = [];
  let folders = 0;
  const visit = (dir: string, depth: number): void => {
    if (++folders > MOST_FOLDERS) throw new InputError(`${root} holds more than the limit of ${MOST_FOLDERS} folders`);
    for (const name of namesIn(dir)) {
      const path = join(dir, name);
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isFile()) files.push(path);
      else if (stats?.isDirectory() && depth < DEEPEST) visit(path, depth + 1);
    }
  };
  visit(root, 0);
  return files;
}

/** Without the hidden ones, such as those that Jupyter and macOS leave. */
export function namesIn(dir: string): string[] {
  try {
    return inNaturalOrder(readdirSync(dir).filter((name) => !name.startsWith('.')));
  } catch (error) {
    throw unreadable(dir, error);
  }
}
