import { defineProblem } from '../src';
import { variant } from '../src/algorithms/mopso-rs/variant';
import { Matrix } from '../src/core/matrix';
import { Population } from '../src/core/population';
import { Random } from '../src/core/random';

/** x in [0, 1]², minimising x₀ and 1 − x₀ + x₁, or whatever `evaluate` makes of those two values. */
export function smallProblem(evaluate = (_x, objectives) => objectives, more = {}) {
  return defineProblem({
    variables: [
      { name: 'a', min: 0, max: 1 },
      { name: 'b', min: 0, max: 1 },
    ],
    objectives: [{ name: 'f1' }, { name: 'f2' }],
    evaluate: (x) => evaluate(x, [x[0], 1 - x[0] + x[1]]),
    ...more,
  });
}

export const SMALL_RUN = { populationSize: 20, evaluations: 400, seed: 7 };

/** A population whose positions are its objectives. */
export function populationOf(objectives, violations = objectives.map(() => 0)) {
  return new Population(Matrix.from(objectives), Matrix.from(objectives), Float64Array.from(violations));
}

/** A run in the unit square, for calling one part by itself. */
export function runWith({ options = {}, ...rest } = {}) {
  return {
    lower: Float64Array.of(0, 0),
    upper: Float64Array.of(1, 1),
    objectiveCount: 2,
    likeUnits: true,
    populationSize: 4,
    options: variant('MOPSO_RS', {}).resolveOptions(options),
    random: new Random(1),
    iteration: 1,
    evaluations: 0,
    progress: 0,
    ...rest,
  };
}
