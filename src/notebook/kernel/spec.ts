import { join } from 'node:path';

export const KERNELSPEC = { display_name: 'TypeScript (mopso)', language: 'typescript', name: 'mopso' } as const;

/** Node runs this with a Jupyter connection file as its argument. */
export const KERNEL_SCRIPT = join(__dirname, 'main.js');

/** Sent to a parent that has an IPC channel, so that it can leave the choice of free ports to the kernel. */
export interface Endpoints {
  readonly shell: string;
  readonly iopub: string;
  readonly control: string;
}
