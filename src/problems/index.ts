export { benchmark, type BenchmarkOptions } from './benchmark';
export { defineProblem, type ProblemDefinition } from './define';
