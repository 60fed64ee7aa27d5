import { expect, test } from 'vitest';
import { askTell, benchmark, optimize } from '../../src';
import { ALGORITHMS } from '../../src/algorithms/registry';

const problem = benchmark('ZDT1');
const SMALL = { populationSize: 10, iterations: 4 };

test.each(ALGORITHMS)(
  '$name tells each iteration as its history does, whatever the listener changes',
  async ({ name }) => {
    const events = [];
    const onIteration = (event) => {
      events.push(structuredClone(event));
      for (const point of [...event.front, ...(event.swarm ?? []).map(({ objectives }) => objectives)]) point.fill(-1);
    };
    const options = { ...SMALL, algorithm: name, history: true };
    const result = await optimize(problem, { ...options, onIteration });
    expect(result).toEqual(await optimize(problem, options));
    expect(events).toEqual(result.history.map((snapshot, i) => ({ ...snapshot, progress: i / 4 })));
  },
);

test('a budget in evaluations ends at 1, also with ask and tell', async () => {
  const shares = [];
  const options = { algorithm: 'NSGA-II', populationSize: 10, evaluations: 25 };
  const run = await askTell(problem, { ...options, onIteration: ({ progress }) => shares.push(progress) });
  while (!run.isDone) run.tell(run.ask().map((x) => problem.evaluate(x)));
  expect(shares).toEqual([0.4, 0.8, 1]);
});

test("a listener's error ends the run, and anything but a function is refused", async () => {
  const error = new Error('mine');
  const onIteration = () => {
    throw error;
  };
  await expect(optimize(problem, { ...SMALL, onIteration })).rejects.toBe(error);
  await expect(optimize(problem, { ...SMALL, onIteration: 1 })).rejects.toThrow('onIteration');
});
