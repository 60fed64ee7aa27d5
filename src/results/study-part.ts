import type { Study, StudyRun } from '../study/types';
import { problemKey } from './samples';
import type { Part } from './types';

type Scores = Pick<StudyRun, 'igd' | 'hv' | 'igdPlus'>;

/** Our scores under the names that other tools use. Those that were not computed are left out. */
export function namedScores({ igd, hv, igdPlus }: Scores): { indicator: string; value: number }[] {
  return Object.entries({ IGD: igd, HV: hv, 'IGD+': igdPlus }).flatMap(([indicator, value]) =>
    typeof value === 'number' && !Number.isNaN(value) ? { indicator, value } : [],
  );
}

export function studyPart(study: Study, name: string): Part {
  const scorings = new Map(
    study.pairings.map(({ problem, objectives, convention, reference }) => [
      problemKey({ problem, objectives }),
      { problem, objectives, convention, reference },
    ]),
  );
  return {
    name,
    study,
    scorings: [...scorings.values()],
    rows: study.runs.flatMap(({ algorithm, problem, objectives, seed, ...scores }) =>
      namedScores(scores).map((score) => ({ algorithm, problem, objectives, run: seed, ...score })),
    ),
    fronts: study.runs.flatMap(({ algorithm, problem, objectives, seed, front }) =>
      front ? { algorithm, problem, objectives, run: seed, points: front } : [],
    ),
    notes: [...study.notes],
  };
}
