import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ScoreFlags } from '../exchange/score-files';
import { toJson } from '../files/json';
import type { ReadFrontsOptions } from '../files/tabular/fronts';
import { parseNumber } from './arguments';
import { logToStandardError, openOutput } from './output';
import { addReadingFlags, readingOptions } from './reading';

export function addScoreCommand(program: Command): void {
  const command = program
    .command('score')
    .description('give the IGD and hypervolume of the fronts in files')
    .argument('<files...>', 'CSV, TSV, space-separated text, JSON or xlsx, with a row for each point')
    .option('--reference-point <numbers>', "gives the hypervolume; in the file's signs, as in 1.1,1.1", parsePoint)
    .option('--reference <file>', 'a reference front, which gives IGD')
    .option('--problem <name>', 'a name from `mopso list`, or a module; gives both scores as `mopso run` does')
    .option(
      '--indicator <name>',
      'one more indicator, or a module of yours; repeatable',
      (name, earlier: string[] = []) => [...earlier, name],
    )
    .option('--objectives <count>', "the problem's number of objectives (default: the file's)", parseNumber)
    .option('--columns <list>', 'the objectives, by name or by number from 1, as in cost,mass or 3-5', parseColumns)
    .option('--maximise <list>', 'the columns in which larger is better, named likewise, or all', parseColumns)
    .addOption(new Option('--maximize <list>').argParser(parseColumns).conflicts('maximise').hideHelp())
    .option('--json', 'give [{ igd, hv }], one for each set')
    .option('--out <file>', 'write to a file; one that ends in .json gets JSON');
  addReadingFlags(command).action(score);
}

interface Flags extends ScoreFlags, ReadFrontsOptions {
  maximize?: ScoreFlags['maximise'];
  json?: boolean;
  out?: string;
}

async function score(paths: string[], { maximize, json, out, ...flags }: Flags): Promise<void> {
  const { refuseOverwriting, refuseStudyFile, replacementNotes } = await import('../exchange/output-guard.js');
  const { scoreFiles } = await import('../exchange/score-files.js');
  const { asText } = await import('../tables/score-summary.js');
  if (out !== undefined) refuseOverwriting(out, [...paths, flags.reference, flags.problem, ...(flags.indicator ?? [])]);
  if (out !== undefined) refuseStudyFile(out);
  const replaced = replacementNotes(out);
  const write = openOutput(out);
  logToStandardError();
  const files = await scoreFiles(
    paths,
    { maximise: maximize, ...flags },
    { ...readingOptions(flags), columns: flags.columns },
  );
  const isJson = json || /\.json$/i.test(out ?? '');
  write(`${isJson ? toJson(files.flatMap(({ scores }) => scores)) : asText(files, flags)}\n`);
  for (const note of replaced) console.error(note);
}

function parsePoint(text: string): number[] {
  const point = text
    .replace(/^\s*[[(]|[\])]\s*$/g, '')
    .trim()
    .split(/\s*,\s*|\s+/)
    .map((word) => (word === '' ? NaN : Number(word)));
  if (point.every(Number.isFinite)) return point;
  throw new InvalidArgumentError('It must be finite numbers with commas between them, such as 1.1,1.1.');
}

/** A flag that is repeated adds to its list. */
function parseColumns(text: string, earlier: (string | number)[] = []): (string | number)[] {
  const columns = text.split(',').flatMap((word): (string | number)[] => {
    const [, first, last = first] = /^\s*(\d{1,5})(?:-(\d{1,5}))?\s*$/.exec(word) ?? [];
    if (word.trim() === '' || Number(first) < 1 || Number(last) < Number(first)) {
      throw new InvalidArgumentError('It must be names or numbers from 1, such as cost,mass or 2,3 or 3-5.');
    }
    return first
      ? Array.from({ length: Number(last) - Number(first) + 1 }, (_, i) => Number(first) + i)
      : [word.trim()];
  });
  return [...earlier, ...columns];
}
