import type { z } from 'zod';
import type { Algorithm, DrivenRun, Search } from '../../core/algorithm';
import { type AlgorithmDefinition, defineAlgorithm } from '../definition/define';
import { resolver } from '../definition/options';
import { selectionOption } from '../final-selection';
import type { Setting, SettingsTable } from './settings';

export interface Rival<Options, Settings> extends Omit<AlgorithmDefinition<Options>, 'options' | 'search'> {
  /** Those that released keys hold even at their defaults. A new one belongs in `settings`. */
  readonly options?: z.ZodType<Options> & Pick<z.ZodObject, 'shape'>;
  readonly settings: SettingsTable<Settings>;
  /** `settings` has every default filled in. */
  search(run: DrivenRun<Options>, settings: Settings): Search;
}

export function baseline<Options extends object, Settings>({
  options,
  settings,
  search,
  ...rest
}: Rival<Options, Settings>): Algorithm {
  const table = Object.entries<Setting<unknown>>(settings);
  const schemas = Object.fromEntries(table.map(([name, { schema }]) => [name, schema.optional()]));
  const defaults = Object.fromEntries(table.map(([name, { usual }]) => [name, usual]));
  const resolve = resolver<Options>({ ...options?.shape, ...schemas, ...selectionOption });
  const differs = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(value) !== JSON.stringify(defaults[name]);
  return defineAlgorithm<Options>({
    ...rest,
    resolveOptions: (given) => Object.fromEntries(Object.entries(resolve(given)).filter(differs)) as Options,
    search: (run) => search(run, { ...defaults, ...run.options } as Settings),
  });
}
