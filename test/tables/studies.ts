export const AWKWARD = [
  'A, "b" 50% & <i>',
  '=1+1',
  'a|b_c',
  'λ₁ = 0.2',
  '[x] *y* $z$ \\end{table} ~^#--',
  'Émile 粒子',
];

/** A study with the given values, as `{ problem: { algorithm: [value of seed 1, …] } }`, for both IGD and HV. */
export function studyOf(values) {
  const problems = Object.keys(values);
  const algorithms = [...new Set(Object.values(values).flatMap(Object.keys))];
  const budget = { unit: 'evaluations', amount: 2000 };
  const pairings = algorithms.flatMap((algorithm) =>
    problems.map((problem) => ({ algorithm, problem, objectives: 3, budget })),
  );
  const runs = pairings.flatMap(({ algorithm, problem }) =>
    (values[problem][algorithm] ?? []).map((value, i) => {
      return { algorithm, problem, objectives: 3, seed: i + 1, evaluations: 2000, igd: value, hv: value };
    }),
  );
  const plan = {
    algorithms: algorithms.map((label) => ({ label })),
    problems: problems.map((label) => ({ label, objectives: 3 })),
    runs: Math.max(...runs.map(({ seed }) => seed)),
  };
  return { plan, pairings, runs, notes: [] };
}

/** On each problem, the first algorithm has 1…5, the next 6…10, and so on. */
export function ladder(algorithms, problems = ['P']) {
  const row = Object.fromEntries(algorithms.map((label, i) => [label, [1, 2, 3, 4, 5].map((value) => value + 5 * i)]));
  return studyOf(Object.fromEntries(problems.map((problem) => [problem, row])));
}
