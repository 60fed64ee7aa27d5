import { extname } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ScoreFlags } from '../exchange/score-files';
import type { ReadFrontsOptions } from '../files/tabular/fronts';
import { parseColumns, parseNumber, parsePaths } from './arguments';
import { logToStandardError, openOutput } from './output';
import { addReadingFlags, readingOptions } from './reading';

export function addScoreCommand(program: Command): void {
  const command = program
    .command('score')
    .description('give the IGD and hypervolume of the fronts in files')
    .argument('<files...>', 'CSV, TSV, space-separated text, JSON, xlsx or npy, with a row for each point', parsePaths)
    .option('--reference-point <numbers>', "gives the hypervolume; in the file's signs, as in 1.1,1.1", parsePoint)
    .option('--reference <file>', 'a reference front, which gives IGD')
    .option('--problem <name>', 'a name from `mopso list`, or a module; gives both scores as `mopso run` does')
    .option(
      '--indicator <name>',
      'one more indicator, or a module of yours; repeatable',
      (name, earlier: string[] = []) => [...earlier, name],
    )
    .option('--objectives <count>', "the problem's number of objectives (default: the file's)", parseNumber)
    .option('--maximise <list>', 'the columns in which larger is better, by name or number, or all', parseColumns)
    .addOption(new Option('--maximize <list>').argParser(parseColumns).conflicts('maximise').hideHelp())
    .option('--json', 'give [{ igd, hv }], one for each set')
    .option('--out <file>', 'write to a file; as text, or as its ending says: .csv, .json, .xlsx, .md, .tex or .html');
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
  const { scoreWriter } = await import('../tables/score-summary.js');
  if (out !== undefined) refuseOverwriting(out, [...paths, flags.reference, flags.problem, ...(flags.indicator ?? [])]);
  if (out !== undefined) refuseStudyFile(out);
  const render = scoreWriter(json ? '.json' : extname(out ?? ''));
  const replaced = replacementNotes(out);
  const write = openOutput(out);
  logToStandardError();
  const files = await scoreFiles(paths, { maximise: maximize, ...flags }, readingOptions(flags));
  write(await render(files, flags));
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
