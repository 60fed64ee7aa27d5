import type { Command } from 'commander';

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('make a project of your own: a problem, and a notebook that plots its front')
    .argument('<dir>', 'the folder; files that are already there are kept')
    .action(async (dir: string) => {
      const { initProject } = await import('../notebook/init/init.js');
      console.log(initProject(dir));
    });
}
