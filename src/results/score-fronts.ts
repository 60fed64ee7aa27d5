// Scores the fronts of other tools, so that all the runs on a problem have one reference.
import { InputError, quote, within } from '../core/errors';
import { range } from '../core/math';
import { Matrix } from '../core/matrix';
import type { Objective, Problem } from '../core/problem';
import { pooledReference } from '../indicators/pooled';
import { rangeReference, type Reference } from '../indicators/reference';
import { bestOf, yardstickOf } from '../indicators/score';
import { conventionOf, hasApproximateFront } from '../problems/benchmark';
import type { StudyRun } from '../study/types';
import { builtInOf, ranBuiltIn } from './built-in';
import { problemKey, type ProblemName, problemTitle } from './samples';
import { namedScores } from './study-part';
import type { Part, RunFront, Scoring, Sized } from './types';
import { listed } from './words';

export interface ScoringChoices {
  /** The maximised objectives of a problem, counted from 1. */
  maximised(name: Sized): readonly number[];
  reference(name: Sized): Promise<Matrix | 'pooled' | undefined>;
  /** As in a study, HV of over three objectives is computed only if it is asked for. */
  indicator?: string;
}

type Goals = Pick<Objective, 'goal'>[];

const MOST_OBJECTIVES_FOR_HV = 3;

/** Gives rows to the folders' fronts, and scores our studies' again where their reference changes. Says what it did. */
export async function scoreFronts(parts: readonly Part[], choices: ScoringChoices): Promise<string[]> {
  const told = new Map<string, Set<string>>();
  const tell = (sentence: string, name: Sized): void =>
    void told.set(sentence, (told.get(sentence) ?? new Set<string>()).add(problemTitle(name)));
  for (const name of problemsOf(parts)) {
    const isHere = (each: Scoring | RunFront): boolean => problemKey(each) === problemKey(name);
    const folders = parts.filter(({ study, fronts }) => !study && fronts.some(isHere));
    const studies = parts.filter(({ study, scorings }) => study && scorings!.some(isHere));
    const pooled = studies.filter(({ scorings }) => scorings!.find(isHere)!.reference === 'pooled');
    const given = await choices.reference(name);
    if (folders.length === 0 && pooled.length < 2 && !given) continue;

    const goals = goalsOf(name, choices.maximised(name));
    const isMinimised = goals.every(({ goal }) => goal === 'min');
    const mayBeBuiltIn = !given && isMinimised && studies.every((part) => ranBuiltIn(part, name));
    const builtIn = mayBeBuiltIn ? builtInOf(name) : undefined;
    const scored = [...folders, ...studies.filter((part) => !builtIn || canAdd(part, name, choices.indicator))];
    const fronts = scored.map((part) => part.fronts.filter(isHere));
    const sets = scored.map((part, i) => setsOf(part, fronts[i], name, goals));
    scored.forEach((part, i) => pooled.includes(part) && confirmGoals(part, sets[i], name));
    const [yardstick, scoring] = yardstickFor(builtIn ?? given, sets.flat(), goals);

    scored.forEach((part, i) => {
      const rows = fronts[i].flatMap(({ algorithm, run }, k) => {
        const { hvEstimate, ...scores } = measure(sets[i][k], yardstick, choices.indicator);
        if (hvEstimate) tell('HV is a Monte Carlo estimate on', name);
        return namedScores(scores).map((score) => ({ algorithm, ...name, run, ...score }));
      });
      part.rows = [...part.rows.filter((row) => problemKey(row) !== problemKey(name)), ...rows];
      part.scorings = [...part.scorings!.filter((each) => !isHere(each)), { ...name, ...scoring }];
      const source = builtIn ? 'the built-in problem of the same name and size' : `a ${scoring.reference} reference`;
      const signs = builtIn ? '' : `, with ${describeGoals(goals)},`;
      tell(`The fronts of ${part.name} are scored ${part.study ? 'again' : 'here'} against ${source}${signs} on`, name);
    });
  }
  return [...told].map(([sentence, titles]) => `${sentence} ${listed([...titles])}.`);
}

/** The problems that have fronts or belong to a study. */
export function problemsOf(parts: readonly Part[]): Sized[] {
  const names = parts.flatMap(({ study, scorings, fronts }): (Scoring | RunFront)[] => (study ? scorings! : fronts));
  const distinct = [...new Map(names.map((each) => [problemKey(each), each])).values()];
  return distinct.map(({ problem, objectives }) => {
    if (objectives === null)
      throw new InputError(`every front of ${quote(problem)} is empty: there is nothing to score`);
    return { problem, objectives };
  });
}

/** Whether a study did not compute the indicator, and kept the fronts from which it follows. */
function canAdd({ rows, fronts }: Part, name: Sized, indicator?: string): boolean {
  const isHere = (each: ProblemName): boolean => problemKey(each) === problemKey(name);
  const isLacking = !rows.some((row) => isHere(row) && row.indicator === indicator);
  return (indicator === 'IGD+' || indicator === 'HV') && isLacking && fronts.some(isHere);
}

function goalsOf(name: Sized, maximised: readonly number[]): Goals {
  const beyond = maximised.find((m) => m > name.objectives);
  if (beyond) throw new InputError(`objective ${beyond} cannot be maximised on ${problemTitle(name)}`);
  return range(name.objectives).map((m) => ({ goal: maximised.includes(m + 1) ? 'max' : 'min' }));
}

function describeGoals(goals: Goals): string {
  const maximised = goals.flatMap(({ goal }, m) => (goal === 'max' ? m + 1 : []));
  if (maximised.length === 0) return 'every objective minimised';
  return `objective${maximised.length > 1 ? 's' : ''} ${maximised.join(', ')} maximised`;
}

function setsOf(part: Part, fronts: readonly RunFront[], name: Sized, goals: Goals): Matrix[] {
  if (fronts.length === 0 && part.rows.some((row) => problemKey(row) === problemKey(name))) {
    throw new InputError(
      `${part.name} kept no fronts of ${problemTitle(name)}, so its runs cannot be scored against the same reference ` +
        'as the others: put keep: { fronts: true } in its plan, and run it again',
    );
  }
  return fronts.map(({ algorithm, run, points }) =>
    within(`${part.name}, run ${run} of ${algorithm} on ${name.problem}`, () =>
      bestOf(goals, Matrix.from(points, goals.length)),
    ),
  );
}

/** A study does not tell which objectives it maximised, but only the right signs give its own scores again. */
function confirmGoals(part: Part, sets: readonly Matrix[], name: Sized): void {
  const alone = pooledReference(sets, name.objectives);
  const runs = part.study!.runs.filter((run) => problemKey(run) === problemKey(name));
  const isSame = ({ igd, hv }: StudyRun, i: number): boolean =>
    alone.igd(sets[i]) === igd && (hv === null || alone.hv(sets[i]).hv === hv);
  if (runs.every(isSame)) return;
  throw new InputError(
    `the scores of ${part.name} on ${problemTitle(name)} do not follow from its fronts in these signs: ` +
      'name the maximised objectives with --maximise (in code, the option maximise)',
  );
}

function yardstickFor(
  reference: Problem | Matrix | 'pooled' | undefined,
  sets: readonly Matrix[],
  goals: Goals,
): [Reference, Pick<Scoring, 'convention' | 'reference'>] {
  if (reference === undefined || reference === 'pooled') {
    return [pooledReference(sets, goals.length), { convention: 'range', reference: 'pooled' }];
  }
  if (reference instanceof Matrix) {
    return [rangeReference(bestOf(goals, reference)), { convention: 'range', reference: 'given' }];
  }
  const kind = hasApproximateFront(reference) ? 'approximate' : 'known';
  return [yardstickOf(reference), { convention: conventionOf(reference), reference: kind }];
}

function measure(
  set: Matrix,
  yardstick: Reference,
  indicator?: string,
): Parameters<typeof namedScores>[0] & { hvEstimate?: object } {
  const wantsHv = indicator === 'HV' || set.columns <= MOST_OBJECTIVES_FOR_HV;
  return { igd: yardstick.igd(set), igdPlus: yardstick.igdPlus(set), ...(wantsHv ? yardstick.hv(set) : { hv: null }) };
}
