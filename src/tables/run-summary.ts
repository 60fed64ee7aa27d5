// What `mopso run` writes.
import { extname } from 'node:path';
import { InputError, quote } from '../core/errors';
import type { Problem, Value } from '../core/problem';
import { counted } from '../display/words';
import { refuseStudyFile } from '../exchange/output-guard';
import { toCsv } from '../files/csv';
import { toJson } from '../files/json';
import { toSets } from '../files/points';
import { type Score, score } from '../indicators/score';
import type { Result } from '../run/types';
import { columns } from './formats/grid';

/** `aside` is what the format has no place for, and goes to standard error. */
type Format = (problem: Problem, result: Result) => { text: string; aside?: string };
type Fact = [name: string, text: string];

const MOST_CAUSES_SHOWN = 5;
const MOST_VALUES_SHOWN = 12;

export function chooseFormat({ json, out = '' }: { json?: boolean; out?: string }): Format {
  refuseStudyFile(out);
  const extension = extname(out).toLowerCase();
  if (json && ['.csv', '.dat'].includes(extension))
    throw new InputError(`give --json or --out ${quote(out)}, not both`);
  if (json || extension === '.json') return asJson;
  if (extension === '.csv') return asCsv;
  if (extension === '.dat') return asPoints;
  if (extension === '' || extension === '.txt') return asSummary;
  throw new InputError(`--out ${quote(out)} names no format: end it in .csv, .dat, .json or, for the summary, .txt`);
}

function scoreOf(problem: Problem, { objectives }: Result): Score | undefined {
  return problem.referenceFront && objectives.length > 0 ? score(problem, objectives) : undefined;
}

function asJson(problem: Problem, result: Result): ReturnType<Format> {
  const { variables, objectives, evaluations, failures, leastViolating } = result;
  const fields = {
    ...{ variables, objectives },
    ...(result.constraintNames.length > 0 && { constraints: result.constraints }),
    ...{ evaluations, failures },
    ...(result.retries > 0 && { retries: result.retries }),
    ...(failures > 0 && { failureCauses: result.failureCauses }),
    ...{ leastViolating, igd: null, hv: null },
    ...scoreOf(problem, result),
    ...(problem.convention === 'range' && { convention: 'range' }),
  };
  return { text: toJson(fields) };
}

function asCsv(_: Problem, result: Result): ReturnType<Format> {
  const names = [...result.variableNames, ...result.objectiveNames, ...result.constraintNames];
  const rows = result.variables.map((x, i) => {
    const values = [...x, ...result.objectives[i], ...result.constraints[i]];
    return Object.fromEntries(names.map((name, j) => [name, values[j]]));
  });
  return { text: toCsv(rows, names).trimEnd(), aside: troublesOf(result) };
}

function asPoints(_: Problem, result: Result): ReturnType<Format> {
  return { text: toSets([result.objectives]).trimEnd(), aside: troublesOf(result) };
}

function troublesOf(result: Result): string | undefined {
  const troubles = [...failureFacts(result), ...leastViolatingFacts(result)];
  return troubles.length > 0 ? columns(troubles) : undefined;
}

function asSummary(problem: Problem, result: Result): ReturnType<Format> {
  const { objectives, variables, constraints } = problem;
  const sizes = [counted([objectives.length], 'objective'), counted([variables.length], 'variable')];
  if (constraints.length > 0) sizes.push(counted([constraints.length], 'constraint'));
  const retries = result.retries > 0 ? `, ${result.retries} tried again` : '';
  const facts: Fact[] = [
    ['Problem', sizes.join(', ')],
    ['Run', `seed ${result.seed}, population ${result.populationSize}, ${counted([result.iterations], 'iteration')}`],
    ['Evaluations', `${result.evaluations} (${result.failures} failed${retries})`],
    ...failureFacts(result),
    ...(result.objectives.length > 0
      ? [...frontFacts(problem, result), ...scoreFacts(problem, result)]
      : [['Solutions', 'none: no point met every constraint'] as Fact, ...leastViolatingFacts(result)]),
  ];
  return { text: `${result.algorithm} on ${problem.name}\n${columns(facts)}` };
}

function frontFacts(problem: Problem, { variables, objectives, constraints }: Result): Fact[] {
  const span = (rows: number[][], column: number): string => {
    const values = rows.map((row) => row[column]);
    return `${figure(Math.min(...values))} to ${figure(Math.max(...values))}`;
  };
  const choices = problem.variables.flatMap((variable, j): Fact[] => {
    if (variable.type !== 'choice') return [];
    const counts = variable.choices.map((choice) => [choice, variables.filter((x) => x[j] === choice).length] as const);
    const used = counts.filter(([, count]) => count > 0).map(([choice, count]) => `${choice} in ${count}`);
    return [[variable.name, listed(used)]];
  });
  return [
    ['Solutions', `${objectives.length} (--json or --out FILE.csv gives them all)`],
    ...problem.objectives.map(({ name, goal }, m): Fact => {
      return [name, span(objectives, m) + (goal === 'max' ? ' (maximised)' : '')];
    }),
    ...problem.constraints.map(({ name }, k): Fact => [name, `${span(constraints, k)} (met at 0 or less)`]),
    ...choices,
  ];
}

function scoreFacts(problem: Problem, result: Result): Fact[] {
  const { igd, hv, hvEstimate } = scoreOf(problem, result) ?? {};
  if (igd === undefined || hv === undefined) return [['IGD, HV', 'none, as the problem has no reference front']];
  const estimate = hvEstimate ? `; an estimate, standard error ${hvEstimate.standardError.toPrecision(2)}` : '';
  const isByRange = problem.convention === 'range';
  const scaled = isByRange ? "scaled to the reference front's range" : 'scaled as in the paper';
  const approximate = problem.isApproximate ? '; the front is only an approximation' : '';
  return [
    ['IGD', `${figure(igd)} (lower is better${isByRange ? `; ${scaled}` : ''}${approximate})`],
    ['HV', `${figure(hv)} (higher is better; ${scaled}${estimate})`],
  ];
}

function failureFacts({ failures, failureCauses, variableNames }: Result): Fact[] {
  const shown = failureCauses.slice(0, MOST_CAUSES_SHOWN);
  const others = shown.reduce((left, { count }) => left - count, failures);
  const facts = shown.flatMap(({ cause, count, x }): Fact[] => [
    ['Failed', `${counted([count], 'point')}, first at ${named(variableNames, x)}`],
    ...cause.split('\n').map((line): Fact => ['', line]),
  ]);
  return others > 0 ? [...facts, ['Failed', `${counted([others], 'point')} for other causes`]] : facts;
}

function leastViolatingFacts({ leastViolating: point, ...result }: Result): Fact[] {
  if (!point) return [];
  return [
    ['Least violating', named(result.variableNames, point.variables)],
    ['', named(result.objectiveNames, point.objectives)],
    ['', `${named(result.constraintNames, point.constraints)} (met at 0 or less)`],
  ];
}

function named(names: readonly string[], values: readonly Value[]): string {
  const spell = (value: Value): Value => (typeof value === 'string' || Number.isInteger(value) ? value : figure(value));
  return listed(names.map((name, i) => `${name} = ${spell(values[i])}`));
}

function listed(items: readonly string[]): string {
  return items.slice(0, MOST_VALUES_SHOWN).join(', ') + (items.length > MOST_VALUES_SHOWN ? ', …' : '');
}

function figure(value: number): string {
  return value.toPrecision(5);
}
