// A process of its own. It reads "+pid" and "-pid" lines, and kills what is left when its input ends.
import { createInterface } from 'node:readline';
import { killFamilies } from './kill';

const running = new Set<number>();

// A signal meant for every `node` process must not end it before its parent.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);

createInterface({ input: process.stdin })
  .on('line', (line) => {
    const pid = Number(line.slice(1));
    if (line.startsWith('+')) running.add(pid);
    else running.delete(pid);
  })
  .on('close', () => killFamilies([...running]));
