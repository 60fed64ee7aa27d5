import type { Command } from 'commander';

export function addNotebookCommand(program: Command): void {
  program
    .command('notebook')
    .description('execute a notebook, and write it as a page or with its outputs')
    .argument('<file>', 'a TypeScript notebook (.ipynb)')
    .option('--out <file>', 'PAGE.html or EXECUTED.ipynb (default: the page goes to standard output)')
    .action(async (file: string, { out }: { out?: string }) => {
      const { exportNotebook } = await import('../notebook/export.js');
      await exportNotebook(file, out);
    });
}
