import type { Command } from 'commander';

export function addNotebookCommand(program: Command): void {
  program
    .command('notebook')
    .description('execute a notebook, and write it as a page or with its outputs')
    .argument('<file>', 'a TypeScript notebook (.ipynb)')
    .option('--out <file>', 'PAGE.html or EXECUTED.ipynb (default: the page goes to standard output)')
    .option('--no-execute', 'make the page from the outputs saved in the notebook')
    .action(async (file: string, { out, execute }: { out?: string; execute: boolean }) => {
      const { exportNotebook } = await import('../notebook/export.js');
      await exportNotebook(file, out, { execute });
    });
}
