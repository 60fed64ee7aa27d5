// A user's program. It names every exported type and calls every exported function.
import { join } from 'node:path';
import * as m from 'mopso-workbook';

const SMALL = { populationSize: 8, iterations: 4 };
const QUIET: m.StudyOptions = { workers: 1, progress: false };

const definition: m.ProblemDefinition<number, number[]> = {
  name: 'line',
  revision: 1,
  variables: ['a', 'b'].map((name) => ({ name, min: 0, max: 1 })),
  objectives: [{ name: 'f' }, { name: 'g' }],
  evaluate: ([a, b], context: m.EvaluationContext) => [a, context.problem.objectives.length - a + b],
};
const line: m.Problem<number, false> = m.defineProblem(definition);
const size: m.BenchmarkOptions = { objectives: 2 };
const dtlz2: m.Benchmark = m.benchmark('DTLZ2', size);

const parts: Partial<m.Parts> = {
  chooseGuides(swarm: readonly m.Particle[], archive: readonly m.ArchiveMember[], run: m.SwarmRun) {
    const leading: m.Role = 'elite';
    return swarm.map((particle): m.Solution => (particle.role === leading ? particle : run.random.pick(archive)));
  },
  fly: (move: m.Move, run) => m.paperParts.fly(move, run),
};
const mine: m.Algorithm<m.MopsoRsOptions> = m.variant('mine', parts, { revision: 'b' });
const byHand: m.Algorithm = {
  name: 'by hand',
  summary: 'MOPSO_RS under another name',
  revision: mine.revision + 1,
  minimumPopulation: 2,
  resolveOptions: (given) => mine.resolveOptions(given),
  search: (run) => mine.search(run as typeof run & m.Run<m.MopsoRsOptions>),
};

export async function runs() {
  const options: m.OptimizeOptions = { ...SMALL, algorithm: mine, seed: 3, history: 3 };
  const result: m.Result<number> = await m.optimize(dtlz2, options);
  const last: m.Snapshot = result.history[result.history.length - 1];
  const loop: m.AskTell<number> = await m.askTell(line, { ...SMALL, algorithm: byHand });
  while (!loop.isDone) loop.tell(loop.ask().map((x) => line.evaluate(x)));
  const launch: m.CommandOptions = { env: { ANSWER: '[1, 2]' } };
  const evaluate = m.command([process.execPath, '-p', 'process.env.ANSWER'], launch);
  const table: m.Designs = m.designs(loop.result());
  const knee: m.Design = table.knee();
  const trace: m.IterationTrace = await m.traceIteration(dtlz2, { ...SMALL, iteration: 2 });
  const step: m.IterationOptions = { step: 'roles' };
  const front: m.FrontOptions = { mark: { knee } };
  const swarm: m.SwarmOptions = { frames: 2 };
  const frame: m.FrameOptions = { problem: dtlz2 };
  const score: m.Score = m.score(dtlz2, result.objectives);
  return {
    score,
    last: last.front,
    knee,
    external: await m.defineProblem({ ...definition, evaluate }).evaluate([0, 0]),
    history: m.toFrame(result.history, frame).values,
    plotted: [m.plotIteration(trace, step), m.plotFront(loop.result(), front), m.plotSwarm(result, swarm)].map(
      ({ rows }) => rows[1],
    ),
  };
}

export function numbers() {
  const [points, reference] = [[[0.25, 0.5]], dtlz2.referenceFront()];
  const sampling: m.EstimateOptions = { samples: 1000, seed: 2 };
  const estimate: m.HypervolumeEstimate = m.estimateHypervolume([...points, [0.5, 0.1]], [1, 1], sampling);
  const exact: m.RankSumOptions & m.SignedRankOptions = { method: 'exact' };
  const x = [1, 2, 4, 8];
  const y = [3, 5, 9, 7];
  const tests: m.TestResult[] = [m.rankSum(x, y, exact), m.signedRank(x, y, exact)];
  const ranks: m.FriedmanResult = m.friedman([x, y]);
  const prose: m.RichValue = m.md`median ${m.quantile(x, 0.5)}`;
  const show: (value: unknown) => Promise<void> = m.show;
  return {
    distances: [m.igd, m.igdPlus, m.gd].map((indicator) => indicator(points, reference)),
    volumes: [m.hypervolume(points, [1, 1]), estimate.value],
    statistics: [tests, ranks, m.holm([0.01, 0.04]), m.varghaDelaney(x, y), m.paretoRanks([x, y, [0, 0, 0, 0]])],
    shown: [String(prose), typeof show],
  };
}

/** The store in `dir` keeps the runs of code that is defined here. */
export async function studies(dir: string) {
  const copy = { ...m.benchmark('DTLZ7'), name: 'copy', revision: 1 };
  const plan: m.Plan = { algorithms: [mine, 'NSGA-II'], problems: [line, dtlz2, copy], runs: 2, ...SMALL, hv: true };
  const study: m.Study = await m.runStudy({ ...plan, keep: { curves: 3 } }, { ...QUIET, dir: join(dir, 'in-code') });
  const [run]: m.StudyRun[] = study.runs.filter(({ problem }) => problem === 'DTLZ2');
  const curve: m.Curve | undefined = run.curve;
  const pairing: m.StudyPairing = study.pairings[0];
  const errors: m.StudyError[] = study.errors;
  const spliced: m.Study = { ...study, runs: study.runs.filter(({ seed }) => seed === 1) };
  const contrast: m.CompareOptions & m.RanksOptions & m.EffectsOptions = { indicator: 'hv', against: 'mine' };
  const table: m.Comparison = m.compare(study, contrast);
  const cells: m.ComparisonCell[] = table.cells;
  const effects: m.Effect[] = m.plotEffects(study, contrast).cells;
  const boxes: m.BoxesOptions = { problems: ['line'] };
  const convergence: m.ConvergenceOptions = { problem: dtlz2, x: 'evaluations' };
  const figures: m.Figure[] = [
    m.plotBoxes(study, boxes),
    m.plotRanks(study, contrast),
    m.plotConvergence(study, convergence),
    m.figure({ data: [{ x: [1], y: [2] }] }),
  ];
  const print: m.SaveOptions = { width: 85 };
  await figures[0].save(join(dir, 'boxes.csv'), print);
  return {
    scores: (await m.openStudy(join(dir, 'in-code'))).runs.map(({ igd, hv }) => [igd, hv]),
    facts: [curve, pairing.reference, errors],
    captions: [table.caption, m.compare(spliced).caption],
    numbers: [cells, effects, figures.map(({ rows }) => rows)],
  };
}

export async function otherTools(dir: string) {
  const study = await m.openStudy(join(dir, 'study'));
  const format: m.ExportOptions = { format: 'jmetal' };
  await m.exportResults(study, join(dir, 'jmetal'), format);
  const layout: m.ReadOptions = { delimiter: ',' };
  const columns: m.ReadFrontsOptions = { ...layout, columns: [2] };
  const fronts: m.Fronts = await m.readFronts(join(dir, 'jmetal/data/calm/beam/FUN0.csv'), columns);
  const reading: m.ResultsOptions = { maximise: { beam: [2] } };
  const table: m.ResultTable = await m.readResults(join(dir, 'jmetal'), reading);
  const runs: m.ResultRow[] = table.runs.filter(({ problem }) => problem !== 'DTLZ2');
  return {
    sets: fronts.sets,
    values: runs.map(({ indicator, value }) => `${indicator} ${value}`),
    indicators: table.indicators,
    means: m.compare({ ...table, runs }, { indicator: 'IGD+' }).cells.map(({ mean }) => mean),
  };
}

export async function paper() {
  const study = await m.paperStudy('three-objectives', { algorithms: ['NSGA-II'], problems: ['DTLZ2'], runs: 3 });
  const beside: m.PrintedComparison = m.comparePrinted(study);
  const cell: m.PrintedCell = beside.cells[0];
  const printed: m.PrintedRow = m.printedTables()[0];
  const [median]: m.MedianRun[] = await m.rerunMedians(study);
  return { means: [cell.mean, cell.ratio], printed, median: [median.seed, median.igd], read: m.provenance(study) };
}
