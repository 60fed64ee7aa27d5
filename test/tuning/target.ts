// An algorithm whose best setting is known, on a problem that is quick to score.
import { defineAlgorithm } from '../../src';
import { smallProblem } from '../fixtures';

const ALONG = [0, 0.25, 0.5, 0.75, 1];

/**
 * Its front lies above the true one by 0.2, plus half the distance of (a, b) from (0.3, 0.7), plus noise with a standard
 * deviation of half a step of 0.1. Each setting has its own noise, so sharing a seed does not help the race.
 */
export function archer({ onRun = undefined, ...more } = {}) {
  return defineAlgorithm({
    name: 'archer',
    options: { a: 0.9, b: 0.1, form: 'plain' },
    *search(run) {
      const { a, b, form } = run.options;
      onRun?.(run.options);
      for (let skip = Math.round(110 * a + 10 * b); skip > 0; skip--) run.random.normal();
      const miss = Math.hypot(a - 0.3, b - 0.7) + (form === 'plain' ? 0 : 0.3) + 0.05 * run.random.normal();
      const archive = yield* run.evaluate(ALONG.map((x) => [x, 0.2 + miss / 2]));
      run.report({ archive });
    },
    ...more,
  });
}

export const KNOWN = smallProblem(undefined, {
  name: 'known',
  revision: 1,
  referenceFront: ALONG.map((x) => [x, 1 - x]),
});
export const UNKNOWN = smallProblem(undefined, { name: 'unknown', revision: 1 });

const TENTHS = { min: 0, max: 1, step: 0.1 };
export const PLAN = {
  ranges: { a: TENTHS, b: TENTHS },
  problems: [KNOWN],
  budget: 200,
  testRuns: 10,
  populationSize: 5,
  evaluations: 5,
};
