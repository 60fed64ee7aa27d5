// Which of a study's fronts `plotFront` draws.
import { medianRun } from '../analysis/median-run';
import { InputError } from '../core/errors';
import { runsOf } from '../results/run-table';
import { has, problemTitle } from '../results/runs';
import { onOneProblem, type ProblemChoice } from '../results/select';

export interface MedianFronts {
  title: string;
  fronts: { algorithm: string; label: string; front: number[][] }[];
}

/** Each algorithm's median run on one problem, by the first indicator that all the runs have. */
export function medianFronts(source: unknown, problem?: ProblemChoice): MedianFronts {
  const table = runsOf(source);
  if (table.runs.length > 0 && !table.runs.some(({ front }) => front)) throw noFronts('the study');
  const runs = onOneProblem(table.runs, problem);
  const bare = runs.find(({ front }) => !front);
  if (bare) throw noFronts(`${bare.algorithm} on ${problemTitle(bare)}`);
  const indicator = table.indicators.find((each) => each.goal && runs.every((run) => has(run, each)));
  if (!indicator) {
    throw new InputError(
      "the runs have no score to choose a median run by: join the shards, or score them with runTable(study).score(['igd'])",
    );
  }
  const sign = indicator.goal === 'max' ? -1 : 1;
  const fronts = [...new Set(runs.map(({ algorithm }) => algorithm))].map((algorithm) => {
    const own = runs.filter((run) => run.algorithm === algorithm);
    const { run, front } = medianRun(own, ({ scores }) => sign * scores[indicator.name]);
    return {
      algorithm,
      label: `${algorithm}, median run (${table.isOfStudies ? 'seed' : 'run'} ${run})`,
      front: front!,
    };
  });
  const empty = fronts.filter(({ front }) => front.length === 0).map(({ algorithm }) => algorithm);
  const lacking = empty.length > 0 ? `; nothing feasible for ${empty.join(', ')}` : '';
  return { title: `${problemTitle(runs[0])}: median runs by ${indicator.label}${lacking}`, fronts };
}

function noFronts(subject: string): InputError {
  return new InputError(`${subject} has no fronts: add keep: { fronts: true } to the plan, and run it again`);
}
