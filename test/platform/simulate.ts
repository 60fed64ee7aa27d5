// Linux standing in for another system. Only what a test says is simulated: paths, for one, stay those of Linux.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, test, vi } from 'vitest';
import { folderWith } from '../study/folders';

export const onLinux = test.runIf(process.platform === 'linux');

/** Until the end of this test, in this thread. */
export function simulate(system: NodeJS.Platform, variables: Record<string, string | undefined> = {}): void {
  const real = Object.getOwnPropertyDescriptor(process, 'platform')!;
  Object.defineProperty(process, 'platform', { value: system });
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => {
    Object.defineProperty(process, 'platform', real);
    vi.unstubAllEnvs();
  });
}

/** A folder of programs, each of which is a shell script. */
export function programs(scripts: Record<string, string>): string {
  const files = Object.entries(scripts).map(([name, script]) => [name, `#!/bin/sh\n${script}\n`]);
  const folder = folderWith(Object.fromEntries(files));
  for (const [name] of files) chmodSync(join(folder, name), 0o755);
  return folder;
}
