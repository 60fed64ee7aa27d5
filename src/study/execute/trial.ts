// Notices an algorithm that remembers one run in the next, or draws random numbers that do not come from its seed.
import type { Problem } from '../../core/problem';
import { benchmark } from '../../problems/benchmark';
import { Session } from '../../run/session';
import { resolveSettings, type RunSettings } from '../../run/settings';

const SHORT = { populationSize: 20, iterations: 4, mostEvaluations: 400 };

/** Whether a short run is the same twice. Give it a copy of the algorithm that no real run will use. */
export function repeatsItself(problem: Problem, settings: RunSettings): boolean {
  return shortRun(problem, settings) === shortRun(problem, settings);
}

/** The points that it asks for, on a built-in problem, since the user's may be costly. */
function shortRun({ objectives, variables }: Problem, settings: RunSettings): string {
  const points: unknown[] = [];
  const { algorithm } = settings;
  const { console } = globalThis;
  // What the user's code prints here would only puzzle them.
  globalThis.console = new Proxy(console, { get: () => (): void => {} });
  try {
    const problem = benchmark('DTLZ2', {
      objectives: objectives.length,
      variables: Math.max(variables.length, objectives.length),
    });
    const session = new Session(problem, {
      ...resolveSettings(problem, {
        algorithm,
        populationSize: Math.max(algorithm.minimumPopulation, Math.min(settings.populationSize, SHORT.populationSize)),
        iterations: SHORT.iterations,
        stop: { evaluations: SHORT.mostEvaluations },
      }),
      options: settings.options,
    });
    while (session.nextRound()) {
      for (let call = 0; call < session.size; call++) {
        points.push(session.pointOf(call));
        session.answer(call, problem.evaluate(points.at(-1) as number[]), []);
      }
    }
  } catch {
    // The real runs will say what is wrong.
  } finally {
    globalThis.console = console;
  }
  return JSON.stringify(points);
}
