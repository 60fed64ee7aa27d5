import { spawn } from 'node:child_process';
import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    scratch: string;
  }
}

/** One temporary folder for all the system tests. */
export default function setup(project: TestProject) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'mopso-system-')));
  project.provide('scratch', scratch);
  // Removing several installs takes minutes on a slow disk, and nothing needs to wait for it.
  return () => spawn('rm', ['-rf', scratch], { detached: true, stdio: 'ignore' }).unref();
}
