// A run in a process of its own. It notes each call that it answers, and dies by SIGKILL once `limit` are answered.
import { appendFileSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { optimize } from '../../src';
import { SMALL_RUN, smallProblem } from '../fixtures';

const [journal, log, limit] = process.argv.slice(2);
appendFileSync(log, '');
let answered = readFileSync(log).length;
let started = 0;

const problem = smallProblem(async (x, f) => {
  await sleep((started++ * 7) % 5);
  if (answered++ === Number(limit)) process.kill(process.pid, 'SIGKILL');
  appendFileSync(log, '.');
  return x[0] > 0.8 ? [0, Infinity] : f;
});
optimize(problem, { ...SMALL_RUN, journal, concurrency: 8, history: true }).then((result) =>
  console.log(JSON.stringify(result)),
);
