import { describe, expect, it } from 'vitest';
import { plotIteration } from '../../src/paper/plot-iteration';
import { traceIteration } from '../../src/paper/trace';
import { benchmark } from '../../src/problems/benchmark';
import { textsOf } from '../figures/helpers';

const traceOf = (objectives, options) => traceIteration(benchmark('DTLZ2', { objectives }), options);
const count = (made, name) => made.data.filter((trace) => trace.name === name).map(({ x }) => x.length);

describe('plotIteration', { timeout: 60_000 }, async () => {
  const trace = await traceOf(2, { populationSize: 30, iterations: 40, iteration: 12 });

  it('draws each role in both panels, under one legend entry', async () => {
    const made = plotIteration(trace, { step: 'roles' });
    expect(['elite', 'ordinary', 'follower'].map((role) => count(made, role))).toEqual([
      [6, 6],
      [18, 18],
      [6, 6],
    ]);
    expect((await textsOf(made)).filter((text) => text === 'elite')).toHaveLength(1);
  });

  it('joins every particle to its guide', () => {
    expect(count(plotIteration(trace, { step: 'guides' }), 'guide')).toEqual([6, 18, 6]);
  });

  it('shows a full archive', () => {
    const made = plotIteration(trace, { step: 'archive' });
    expect([...count(made, 'kept, old'), ...count(made, 'kept, new')].reduce((a, b) => a + b)).toBe(30);
  });

  it('measures a mutation from the guide', () => {
    const move = { ...trace.moves[0], guide: { position: [1, 1] }, flown: [4, 5], mutated: [1, 0] };
    expect(plotIteration({ ...trace, moves: [move] }, { step: 'mutation' }).rows).toMatchObject([
      { before: 5, after: 1 },
    ]);
  });

  it.each(['fronts', 'roles', 'guides', 'mutation', 'archive'])('draws %s for a tiny swarm', async (step) => {
    const tiny = await traceOf(2, { populationSize: 2, iterations: 2, options: { mutationShare: 0 } });
    const svg = await plotIteration(tiny, { step }).toSVG();
    expect(svg).toContain('(b) ');
    expect(svg).not.toContain('NaN');
  });

  it('refuses other steps and sizes', async () => {
    expect(() => plotIteration(trace, { step: 'role' })).toThrow(/must be one of "fronts", "roles"/);
    const solid = await traceOf(3, { populationSize: 10 });
    expect(() => plotIteration(solid, { step: 'roles' })).toThrow(/2 objectives, got 3/);
  });
});
