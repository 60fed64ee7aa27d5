// Notices an algorithm that remembers one run in the next, or draws random numbers that do not come from its seed.
import type { Algorithm } from '../core/algorithm';
import { Revival } from '../external/cells/revive';
import { wholeLibrary } from '../external/module';
import { benchmark } from '../problems/benchmark';
import { Session } from '../run/session';
import { resolveSettings } from '../run/settings';
import type { Pairing } from './plan/resolve';

const SHORT = { populationSize: 20, iterations: 4, mostEvaluations: 400 };

/** A warning for each of the user's algorithms whose short run differs when it is repeated. */
export async function findUnrepeatable(pairings: readonly Pairing[]): Promise<string[]> {
  const warnings: string[] = [];
  const seen = new Set<Algorithm>();
  for (const pairing of pairings) {
    const { algorithm } = pairing.settings;
    if (seen.has(algorithm) || !pairing.setup?.ownAlgorithm) continue;
    seen.add(algorithm);
    // The trial must leave no trace in code that this thread is going to run.
    if (pairings.some(({ settings, isPortable }) => settings.algorithm === algorithm && !isPortable)) continue;
    const copy = pairing.copies.algorithm;
    const tried = copy ? (new Revival(copy, await wholeLibrary()).value as Algorithm) : algorithm;
    if (shortRun(tried, pairing) === shortRun(tried, pairing)) continue;
    warnings.push(
      `${algorithm.name} does not repeat itself: a short run with one seed gave two results, so its runs may depend on ` +
        'the number of workers. Keep what changes in run.state or inside search, and draw from run.random.',
    );
  }
  return warnings;
}

/** The points that it asks for, on a built-in problem, since the user's may be costly. */
function shortRun(algorithm: Algorithm, { problem: { objectives, variables }, settings }: Pairing): string {
  const points: unknown[] = [];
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
