import { type Command, Option } from 'commander';
import { parseNumber } from './arguments';

interface Flags {
  readonly port?: number;
  readonly browser: boolean;
  readonly register?: boolean;
}

export function addLabCommand(program: Command): void {
  const register = new Option('--register', 'only install the kernel for your own Jupyter or VS Code');
  program
    .command('lab')
    .description('start JupyterLab on this project, with the TypeScript kernel ready')
    .argument('[path]', 'a notebook or folder to open')
    .option('--port <number>', 'the port on 127.0.0.1 (default: the first free one from 8888)', parseNumber)
    .option('--no-browser', 'print the address, and open no browser')
    .addOption(register.conflicts(['port', 'browser']))
    .action(async (open: string | undefined, flags: Flags) => {
      const { registerKernel, runLab } = await import('../notebook/lab/start.js');
      if (flags.register) console.log(registerKernel());
      else if (!(await runLab({ ...flags, open }))) process.exitCode = 1;
    });
}
