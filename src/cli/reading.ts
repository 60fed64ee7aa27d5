// The flags that say how a file is laid out, the same on every command that reads one.
import { type Command, Option } from 'commander';
import type { ReadFrontsOptions } from '../files/tabular/fronts';
import { parseColumns, parseNumber } from './arguments';

export function addReadingFlags(command: Command): Command {
  return command
    .optionsGroup('How a file is laid out (each is found from the file unless given):')
    .option(
      '--columns <list>',
      'the objectives or values, by name or by number from 1, as in cost,mass or 3-5',
      parseColumns,
    )
    .option('--sets <list>', 'the columns that part points into sets, named likewise, or none', parseColumns)
    .option('--delimiter <sign>', 'one character, or tab, space, comma, semicolon or none')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']))
    .option('--encoding <name>', 'a code page, such as gbk or windows-1250')
    .option('--sheet <name>', "a workbook's sheet, by name or by number from 1")
    .option('--header', 'the first row names the columns')
    .option('--no-header', 'no row names the columns')
    .option('--skip <lines>', 'how many lines at the top to pass over', parseNumber)
    .optionsGroup('Options:');
}

export function readingOptions(flags: ReadFrontsOptions): ReadFrontsOptions {
  const { columns, sets, delimiter, decimal, encoding, sheet, header, skip } = flags;
  return { columns, sets: String(sets) === 'none' ? 'none' : sets, delimiter, decimal, encoding, sheet, header, skip };
}
