// What `mopso score` makes of its flags: which columns, goals and references go with each file.
import { InputError, quote, within } from '../core/errors';
import type { Problem } from '../core/problem';
import { isModulePath, loadIfModule, loadModule } from '../external/module';
import { type Column, resolveColumns } from '../files/tabular/front-columns';
import { type LoadedFronts, loadFronts, type ReadFrontsOptions } from '../files/tabular/fronts';
import type { Indicator, Scores } from '../indicators/indicator';
import type { Goals } from '../indicators/points';
import { scoredBy, setScorer } from '../indicators/score';
import { benchmark } from '../problems/benchmark';
import { loadReference } from './reference-front';

export interface ScoreFlags {
  referencePoint?: number[];
  reference?: string;
  problem?: string;
  objectives?: number;
  maximise?: Column[];
  /** Further indicators, by name or by a module's path. */
  indicator?: string[];
}

export interface ScoredFile {
  readonly path: string;
  readonly problem?: Problem;
  readonly indicators: readonly Indicator[];
  readonly maximised: readonly string[];
  readonly labels: readonly string[];
  readonly sizes: readonly number[];
  readonly scores: readonly Scores[];
}

export async function scoreFiles(
  paths: readonly string[],
  flags: ScoreFlags,
  options: ReadFrontsOptions = {},
): Promise<ScoredFile[]> {
  const { referencePoint: point, reference } = flags;
  const named = await namedProblem(flags);
  const more = await Promise.all((flags.indicator ?? []).map((given) => loadIfModule(given, 'indicator')));
  const indicators = scoredBy(more);
  let known = named?.objectives.map(({ name }) => name);
  const files: ScoredFile[] = [];
  let front: LoadedFronts | undefined;
  for (const path of paths) {
    const file = await loadFronts(path, options, known);
    for (const note of file.notes) console.error(note);
    // Later files may hold the same objectives in another order.
    if (file.names.length > 0 && file.names.every(Boolean)) known ??= file.names;
    // JSON with no points does not tell their width.
    const width = file.names.length || (point?.length ?? known?.length);
    if (reference !== undefined && !front) {
      front = await loadReference(reference, options, file.names);
      for (const note of front.notes) console.error(note);
    }
    const count = width ?? front!.names.length;
    const problem = named && flags.objectives === undefined ? resized(named, flags.problem!, count) : named;
    const others = [
      [`${problem?.name} has`, problem?.objectives.length],
      ['--reference-point has', point?.length],
      [`${reference} has`, front?.names.length],
    ] as const;
    for (const [subject, length = count] of others) {
      if (length === count) continue;
      const advice = count > length ? ': choose the objectives with --columns' : '';
      throw new InputError(
        `${path} has ${count} ${count === 1 ? 'column' : 'columns'}, but ${subject} ${length}${advice}`,
      );
    }
    const goals = goalsOf(file, count, { path, problem, maximise: flags.maximise });
    const scorer = setScorer(goals, { problem, front: front?.sets.flat(), point }, indicators);
    const scores = file.sets.map((points, i) => within(`${path} set ${file.labels[i]}`, () => scorer(points)));
    const missed = scores.filter(({ hv }, i) => hv === 0 && file.sets[i].length > 0).length;
    if (missed > 0)
      console.error(`${path}: HV is 0 in ${missed} of the sets, where no point beats the reference point`);
    const maximised = goals.flatMap(({ goal }, m) =>
      goal === 'max' ? [file.names[m] || `column ${(file.roles.objectives[m] ?? m) + 1}`] : [],
    );
    const sizes = file.sets.map((set) => set.length);
    files.push({ path, problem, indicators, maximised, labels: file.labels, sizes, scores });
  }
  return files;
}

async function namedProblem({
  problem,
  objectives,
  reference,
  referencePoint,
}: ScoreFlags): Promise<Problem | undefined> {
  if (problem === undefined && reference === undefined && referencePoint === undefined) {
    throw new InputError('say what to score against: --reference-point 1.1,1.1, --reference FILE or --problem DTLZ2');
  }
  if (problem !== undefined && !isModulePath(problem)) return benchmark(problem, { objectives });
  if (objectives !== undefined) throw new InputError('--objectives sizes a built-in --problem, such as DTLZ2');
  if (problem === undefined) return undefined;
  return (await loadModule(problem, 'problem')).value;
}

/** The problem with as many objectives as the file, where it can have so many. */
function resized(problem: Problem, name: string, objectives: number): Problem {
  try {
    return isModulePath(name) ? problem : benchmark(name, { objectives });
  } catch (error) {
    if (error instanceof InputError) return problem;
    throw error;
  }
}

function goalsOf(
  { roles }: LoadedFronts,
  count: number,
  { path, problem, maximise }: { path: string; problem?: Problem; maximise?: readonly Column[] },
): Goals {
  if (!maximise && problem) return problem.objectives;
  const isAll = maximise?.join() === 'all' && !roles.names.includes('all');
  const places = maximise && !isAll && roles.width > 0 ? resolveColumns(maximise, roles.names, path) : [];
  const stray = places.findIndex((place) => !roles.objectives.includes(place));
  if (stray >= 0) {
    const objectives = quote(roles.objectives.map((place) => place + 1));
    throw new InputError(
      `--maximise ${maximise![stray]} is no objective: in ${path} they are the columns ${objectives}`,
    );
  }
  const goals = Array.from({ length: count }, (_, m) => {
    return { goal: isAll || places.includes(roles.objectives[m]) ? 'max' : 'min' } as const;
  });
  if (problem?.objectives.some(({ goal }, m) => goal !== goals[m].goal)) {
    throw new InputError(`--maximise differs from the goals of ${problem.name}: leave it out`);
  }
  return goals;
}
