// What `mopso run` writes.
import { extname } from 'node:path';
import { unparse } from 'papaparse';
import { InputError, quote } from '../core/errors';
import type { Score } from '../indicators/score';
import type { Result } from '../run/types';
import { columns, toJson } from './output';

interface ScoredRun extends Result, Score {
  problem: string;
}

export function chooseFormat({ json, out = '' }: { json?: boolean; out?: string }): (run: ScoredRun) => string {
  const extension = extname(out).toLowerCase();
  if (json && extension === '.csv') throw new InputError(`give --json or --out ${quote(out)}, not both`);
  if (json || extension === '.json') return asJson;
  if (extension === '.csv') return asCsv;
  if (extension === '' || extension === '.txt') return asSummary;
  throw new InputError(`--out ${quote(out)} names no format: end it in .csv, .json or, for the summary, .txt`);
}

function asJson({ variables, objectives, evaluations, failures, igd, hv, hvEstimate }: ScoredRun): string {
  return toJson({ variables, objectives, evaluations, failures, igd, hv, hvEstimate });
}

function asCsv({ variableNames, objectiveNames, variables, objectives }: ScoredRun): string {
  const data = variables.map((x, i) => [...x, ...objectives[i]]);
  return unparse({ fields: [...variableNames, ...objectiveNames], data }, { newline: '\n' });
}

function asSummary(run: ScoredRun): string {
  const figure = (value: number): string => value.toPrecision(5);
  const ranges = run.objectiveNames.map((name, m) => {
    const values = run.objectives.map((point) => point[m]);
    return [name, `${figure(Math.min(...values))} to ${figure(Math.max(...values))}`];
  });
  const estimate = run.hvEstimate ? `; an estimate, standard error ${run.hvEstimate.standardError.toPrecision(2)}` : '';
  const facts = [
    ['Problem', `${run.objectiveNames.length} objectives, ${run.variableNames.length} variables`],
    ['Run', `seed ${run.seed}, population ${run.populationSize}, ${run.iterations} iterations`],
    ['Evaluations', `${run.evaluations} (${run.failures} failed)`],
    ['Solutions', `${run.objectives.length} (--json or --out FILE.csv gives them all)`],
    ...ranges,
    ['IGD', `${figure(run.igd)} (lower is better)`],
    ['HV', `${figure(run.hv)} (higher is better; scaled as in the paper${estimate})`],
  ];
  return `${run.algorithm} on ${run.problem}\n${columns(facts)}`;
}
