import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, vi } from 'vitest';
import { newFolder } from '../study/folders';

// Notes are checked where they are returned.
beforeEach(() => void vi.spyOn(console, 'error').mockImplementation(() => {}));

export function fileWith(content: string | Uint8Array, name = 'results.csv') {
  const path = join(newFolder(), name);
  writeFileSync(path, content);
  return path;
}

export const valuesOf = ({ runs }) =>
  runs.map(({ algorithm, problem, run, indicator, value }) => [algorithm, problem, run, indicator, value]);
