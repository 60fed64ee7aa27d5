// Tuning on threads, and through a real redis-server.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Lab } from './queue-lab';

const { tune } = createRequire(__filename)('../../dist');

test('a tuning is the same on one thread, on three, and through the queue', async ({ onTestFinished }) => {
  const lab = new Lab();
  onTestFinished(() => lab.close());
  const plan = {
    ranges: { stageSwitch: { min: 0, max: 1 } },
    problems: [join(lab.home, 'watched.ts')],
    ...{ budget: 60, testRuns: 3, populationSize: 6, evaluations: 30 },
  };
  const outcome = async (options) => {
    const { test, ...rest } = await tune(plan, options);
    return { ...rest, runs: test.runs };
  };
  const alone = await outcome({ workers: 1 });
  expect(await outcome({ workers: 3 })).toEqual(alone);

  await lab.startRedis();
  const worker = lab.worker('points');
  expect(await outcome({ redis: lab.url })).toEqual(alone);
  expect(worker.points()).toHaveLength(alone.counts.computed * plan.evaluations);
  expect(await lab.leftovers()).toEqual([]);
});
