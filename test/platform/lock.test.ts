// Without /proc, only the time at which a process started tells a writer from one that has got its number.
import { readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, vi } from 'vitest';
import { lockFolder } from '../../src/files/lock';
import { newFolder } from '../study/folders';
import { onLinux, programs, simulate } from './simulate';

vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));

const MARKED = new Date('2024-03-05T10:00:00Z');

/** A folder with a silent mark that names a living process. */
async function markedFolder(start: number | ''): Promise<string> {
  const dir = newFolder();
  const release = await lockFolder(dir);
  const mark = join(dir, readdirSync(dir)[0].replace(/-\d+(?=-\w+\.lock)/, `-${start}`));
  release();
  writeFileSync(mark, '');
  utimesSync(mark, MARKED, MARKED);
  return dir;
}

describe.each([
  { system: 'win32', program: 'powershell', startedAt: (time: string) => `Tue, 05 Mar 2024 ${time} GMT\r` },
  { system: 'darwin', program: 'ps', startedAt: (time: string) => `Tue Mar  5 ${time} 2024    ` },
] as const)('on $system', ({ system, program, startedAt }) => {
  const answering = (script: string) =>
    simulate(system, { PATH: `${programs({ [program]: script })}:${process.env.PATH}`, TZ: 'Asia/Shanghai' });

  onLinux.each([MARKED.getTime(), '' as const])(
    'a mark from %j yields if its number has a later process',
    async (start) => {
      answering(`echo '${startedAt('10:00:01')}'`);
      const dir = await markedFolder(start);
      (await lockFolder(dir))();
      expect(readdirSync(dir)).toEqual([]);
    },
  );

  onLinux.each([MARKED.getTime(), '' as const])('a mark from %j holds while its busy writer lives', async (start) => {
    answering(`echo '${startedAt('09:59:59')}'`);
    await expect(lockFolder(await markedFolder(start))).rejects.toThrow(`in use by process ${process.pid}: wait`);
  });

  onLinux("a file server's slow clock does not free a living writer's folder", async () => {
    answering(`echo '${startedAt('10:30:00')}'`);
    const dir = await markedFolder(Date.parse('2024-03-05T10:31:00Z'));
    await expect(lockFolder(dir)).rejects.toThrow('in use by process');
  });

  onLinux('if the system does not say, the mark holds, and the error names it', async () => {
    answering('exit 1');
    await expect(lockFolder(await markedFolder(''))).rejects.toThrow(/if that is not Node, delete .*\.lock\)/);
  });
});
