import { z } from 'zod';
import type { Algorithm, DrivenRun, Search } from '../../core/algorithm';
import { aFunction, aRevision, check, wholeNumber } from '../../core/check';
import { copyOf, stated, withUncopied } from '../../core/fields';
import { LIMITS } from '../../core/limits';
import { madeBy } from '../../core/recipe';
import { type SelectionOption, selectionOption, withFinalSelection } from '../final-selection';
import { defaultsSchema, resolver, schemasOf } from './options';

type Optional = 'summary' | 'minimumPopulation' | 'mostVariables' | 'fitPopulation' | 'earlier';

/** What `defineAlgorithm` takes. */
export interface AlgorithmDefinition<Options> extends Partial<Pick<Algorithm<Options>, Optional>> {
  readonly name: string;
  /** If you state one, runs are stored under it, and you change it whenever the results change. */
  readonly revision?: string | number;
  /** Each option with its default. Plans and `optimize` may override them. */
  readonly options?: Options;
  /** In place of the check by the defaults' kinds. It is also given `finalSelection`, and must pass that on. */
  resolveOptions?(given: unknown): Options;
  /** A generator that evaluates points and reports after each iteration, for ever. The run ends it. */
  search(run: DrivenRun<Options>): Search;
}

export const nameSchema = z.string().min(1).max(200);

const definitionSchema = z.strictObject({
  name: nameSchema,
  summary: z.string().default('Your own algorithm'),
  revision: aRevision().optional(),
  options: defaultsSchema,
  resolveOptions: aFunction<(given: unknown) => SelectionOption>().optional(),
  minimumPopulation: wholeNumber(1, LIMITS.populationSize).default(2),
  mostVariables: wholeNumber(1, LIMITS.variables).optional(),
  fitPopulation: aFunction<Algorithm['fitPopulation']>().optional(),
  earlier: z.record(z.string(), z.looseObject({})).optional(),
  search: aFunction<Algorithm['search']>(),
});

/** An algorithm of your own. It runs wherever an algorithm's name does, and the built-in ones are made the same way. */
export function defineAlgorithm<Options extends object = Record<never, never>>(
  definition: AlgorithmDefinition<Options>,
): Algorithm<Options & SelectionOption> {
  const checked = copyOf(stated(check(definitionSchema, definition, 'the algorithm')));
  const { revision, options, resolveOptions, search, ...facts } = checked;
  const algorithm = withFinalSelection(
    {
      ...facts,
      revision: typeof revision === 'number' ? revision : 1,
      resolveOptions: resolveOptions ?? resolver({ ...schemasOf(options), ...selectionOption }),
      search,
    },
    { isDefault: options.finalSelection === true },
  ) as Algorithm<Options & SelectionOption>;
  // A changed copy must not be stored under this revision.
  withUncopied(algorithm, { ownRevision: revision, ownSource: String(search) });
  return madeBy('defineAlgorithm', [checked], algorithm);
}
