// Writes src/problems/suites/approximate-optima.ts: the best positions found for the problems with no analytic front.
// It uses none of the package's algorithms, so that the fronts favour none of them. Each point is a search of its own:
// differential evolution pushes the objectives down the diagonal through one target (Pascoletti and Serafini, 1984).
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { require } from 'tsx/cjs/api';
import { root } from './files.mjs';

const load = (path) => require(`../src/${path}.ts`, import.meta.url);
const { argMin, clamp, range, times } = load('core/math');
const { extent, Matrix } = load('core/matrix');
const { Random } = load('core/random');
const { nonDominated } = load('pareto/non-dominated');
const { ENGINEERING } = load('problems/suites/engineering');
const { spreadSample } = load('figures/parts/spread-sample');

const POPULATION = 20;
const STEPS_PER_UNIT = 1e5;
// By the number of objectives: targets along each axis of their grid, generations for each, and points kept.
const EFFORT = { 2: { steps: 700, generations: 400, kept: 500 }, 3: { steps: 85, generations: 60, kept: 1000 } };
// A little of every objective, so that no search ends on a point that is only weakly optimal.
const TIE_BREAK = 1e-4;

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** DE/rand/1/bin, feasibility first, on the grid of positions that is stored. */
function minimise({ variables, formula }, cost, generations, random) {
  const member = (position) => {
    const x = variables.map(
      ({ min, max }, i) => Math.round(clamp(position(i), min, max) * STEPS_PER_UNIT) / STEPS_PER_UNIT,
    );
    const [f, g] = [[], []];
    formula(x, f, g);
    return { x, f, violation: sum(g.map((value) => Math.max(0, value))), cost: cost(f) };
  };
  const anywhere = (i) => random.between(variables[i].min, variables[i].max);
  const members = times(POPULATION, () => member(anywhere));
  const anyone = () => members[random.index(POPULATION)].x;
  for (let step = 0; step < generations * POPULATION; step++) {
    const held = members[step % POPULATION];
    const [base, to, from, scale] = [anyone(), anyone(), anyone(), random.between(0.5, 1)];
    const trial = member((i) => (random.chance(0.9) ? base[i] + scale * (to[i] - from[i]) : held.x[i]));
    if ((trial.violation - held.violation || trial.cost - held.cost) <= 0) members[step % POPULATION] = trial;
  }
  const feasible = members.filter(({ violation }) => violation === 0);
  return feasible[argMin(feasible.length, (i) => feasible[i].cost)];
}

function optimaOf(problem) {
  const { steps, generations, kept } = EFFORT[problem.objectives.length];
  const random = new Random(`${problem.name} front`);
  const ends = problem.objectives.map((_, m) => {
    const tries = times(10, () => minimise(problem, (f) => f[m], 500, random));
    return tries[argMin(tries.length, (i) => tries[i].f[m])];
  });
  const { min, max } = extent(Matrix.from(ends.map(({ f }) => f)));
  const offsets = range(steps).map((i) => -1.1 + (2.2 * i) / (steps - 1));
  const targets = ends.slice(1).reduce((grid) => grid.flatMap((t) => offsets.map((offset) => [...t, offset])), [[0]]);
  const found = targets.map((target) => {
    const cost = (f) => {
      const excess = f.map((value, m) => (value - min[m]) / (max[m] - min[m]) - target[m]);
      return Math.max(...excess) + TIE_BREAK * sum(excess);
    };
    return minimise(problem, cost, generations, random);
  });
  const all = [...ends, ...found];
  const front = nonDominated(Matrix.from(all.map(({ f }) => f))).map((i) => all[i]);
  const spread = new Set(
    spreadSample(
      front.map(({ f }) => f),
      kept,
    ),
  );
  const isEnd = ({ f }) => f.some((value, m) => front.every((other) => other.f[m] >= value));
  const chosen = front.filter((point) => spread.has(point.f) || isEnd(point)).sort((a, b) => a.f[0] - b.f[0]);
  return [...new Set(chosen.map(({ x }) => x.join()))];
}

const entries = ENGINEERING.filter(({ isApproximate }) => isApproximate).map((problem) => {
  const optima = optimaOf(problem);
  console.error(`${problem.name}: ${optima.length} points`);
  const lines = `${optima.join(' ')} `.match(/.{1,120} /g).map((line) => line.trimEnd());
  return `  ${problem.name}: \`\n${lines.join('\n')}\`,\n`;
});
writeFileSync(
  join(root, 'src/problems/suites/approximate-optima.ts'),
  `// Written by scripts/approximate-fronts.mjs. Positions are parted by spaces, and their variables by commas.
export const APPROXIMATE_OPTIMA: Record<string, string> = {\n${entries.join('')}};\n`,
);
