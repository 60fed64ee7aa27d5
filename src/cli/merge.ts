import { join } from 'node:path';
import type { Command } from 'commander';
import { parsePaths } from './arguments';

export function addMergeCommand(program: Command): void {
  program
    .command('merge')
    .description("join the folders of a study's shards")
    .argument('<dirs...>', 'folders that `mopso study --shard` wrote for one plan', parsePaths)
    .requiredOption('--out <dir>', 'the folder for the whole study, which keeps the runs it has')
    .action(merge);
}

async function merge(dirs: string[], { out }: { out: string }): Promise<void> {
  const { mergeStudies } = await import('../study/merge.js');
  const { total, held, missing } = await mergeStudies(dirs, out);
  for (const line of missing) console.error(line);
  console.error(`Runs in ${out}: ${held} of ${total}`);
  if (held === total) return;
  console.error(`Merge the other shards too, or run \`mopso study\` on ${join(out, 'plan.json')} in that folder.`);
  process.exitCode = 1;
}
