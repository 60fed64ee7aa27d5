import type { Matrix } from '../core/matrix';
import type { Benchmark, Evaluation, Objective, Problem } from '../core/problem';
import { DEFINITIONS, findDefinition, layoutOf, summaryOf } from './catalogue';
import { positionCheck } from './position';
import type { Definition } from './suites/definition';

export interface BenchmarkOptions {
  /** M of DTLZ and WFG, from 2 to 100. The default is 3. Other problems have a number of their own. */
  readonly objectives?: number;
  /** Of DTLZ, WFG and ZDT. The default is the paper's M + 4 for DTLZ1 and M + 9 for the others, and ZDT's own. */
  readonly variables?: number;
}

/** All that is needed to build a benchmark again, on another thread say. */
export interface BenchmarkSpec {
  readonly problem: string;
  readonly objectives: number;
  readonly variables: number;
}

export const BENCHMARKS: readonly { readonly name: string; readonly summary: string }[] = DEFINITIONS.map(
  (definition) => ({ name: definition.name, summary: summaryOf(definition) }),
);

// Benchmarks are frozen and known by identity, so a changed copy of one is never taken for the original.
const definitions = new WeakMap<Problem, Definition>();
const fronts = new Map<Definition['front'], Matrix[]>();

/** A built-in problem, as `mopso list` names it: DTLZ2, ZDT1, Tanaka… Case and punctuation are forgiven. */
export function benchmark(name: string, options: BenchmarkOptions = {}): Benchmark {
  const definition = findDefinition(name);
  const { objectives, constraints, ...layout } = layoutOf(definition, options);
  const variables = layout.variables.map((variable) => Object.freeze({ ...variable }));
  const checkPosition = positionCheck(variables);
  const scratch = new Float64Array(variables.length);
  // Copying a list of fractions gives one that is already laid out for doubles.
  const blank = objectives.map(() => NaN);
  // Those of the latest point.
  const g = constraints.map(() => NaN);

  function evaluate(x: readonly number[]): number[] {
    checkPosition(definition.name, x);
    for (let i = 0; i < scratch.length; i++) scratch[i] = x[i];
    const f = blank.slice();
    definition.formula(scratch, f, g);
    return f;
  }

  const problem: Benchmark = Object.freeze({
    name: definition.name,
    variables: Object.freeze(variables),
    objectives: Object.freeze(objectives.map((name): Objective => Object.freeze({ name, goal: 'min' }))),
    constraints: Object.freeze(constraints.map((name) => Object.freeze({ name }))),
    likeUnits: !('objectives' in definition),
    evaluate,
    evaluateWithConstraints: (x: readonly number[]): Evaluation => ({
      objectives: evaluate(x),
      constraints: g.slice(),
    }),
    referenceFront: () => frontOf(definition, objectives.length).toArrays(),
  });
  definitions.set(problem, definition);
  return problem;
}

/** How a problem's fronts are scored: as in the paper, or on objectives scaled to its reference front's range. */
export function conventionOf(problem: Problem): 'paper' | 'range' {
  return definitions.get(problem)?.convention ?? 'paper';
}

/** Whether a benchmark's reference front is only an approximation. */
export function hasApproximateFront(problem: Problem): boolean {
  return definitions.get(problem)?.isApproximate ?? false;
}

function frontOf({ front }: Definition, objectives: number): Matrix {
  const byObjectives = fronts.get(front) ?? [];
  fronts.set(front, byObjectives);
  return (byObjectives[objectives] ??= front(objectives));
}

/** A benchmark's reference front, built once on each thread and shared: never write to it. */
export function referenceMatrix(problem: Problem): Matrix | undefined {
  const definition = definitions.get(problem);
  return definition && frontOf(definition, problem.objectives.length);
}

/** Undefined for a problem that `benchmark` did not make. */
export function benchmarkSpec(problem: Problem): BenchmarkSpec | undefined {
  if (!definitions.has(problem)) return undefined;
  return { problem: problem.name, objectives: problem.objectives.length, variables: problem.variables.length };
}
