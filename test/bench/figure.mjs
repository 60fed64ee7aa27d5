// How long a warm kernel takes to answer a cell that draws a figure from ready data. Build first.
import { KernelClient } from '../../dist/notebook/headless/client.js';
import { root } from '../../scripts/files.mjs';

const TARGET_MS = 1500;
const REPEATS = 3;

const READY = `
import * as mopso from 'mopso-workbook';
const [flat, solid] = [2, 3].map((objectives) => mopso.benchmark('DTLZ2', { objectives }));
const flatRun = await mopso.optimize(flat, { iterations: 100 });
const solidRun = await mopso.optimize(solid, { iterations: 100, history: true });
const wide = mopso.benchmark('DTLZ2', { objectives: 10 });
const wideRun = await mopso.optimize(wide, { iterations: 10 });
const trace = await mopso.traceIteration(flat, { iteration: 5 });
const algorithms = ['MOPSO_RS', 'MOPSO_R', 'MOPSO_R-G', 'MOPSO_RS-OG'];
const study = await mopso.runStudy({ algorithms, problems: [solid], runs: 3, iterations: 60, keep: { curves: 60 } });
const boxes = algorithms.map((name) => ({
  type: 'box', name, y: study.runs.filter((run) => run.algorithm === name).map((run) => run.igd),
}));`;

const STEPS = ['fronts', 'roles', 'guides', 'mutation', 'archive'];

const CELLS = {
  'front, 2-D': 'mopso.plotFront(flatRun, { problem: flat })',
  'front, 3-D': 'mopso.plotFront(solidRun, { problem: solid })',
  'convergence of a run': 'mopso.plotConvergence(solidRun, { problem: solid })',
  'convergence of a study': 'mopso.plotConvergence(study)',
  ...Object.fromEntries(STEPS.map((step) => [`iteration, ${step}`, `mopso.plotIteration(trace, { step: '${step}' })`])),
  'parallel coordinates': 'mopso.plotFront(wideRun, { problem: wide })',
  player: 'mopso.plotSwarm(solidRun, { problem: solid })',
  'box plots': 'mopso.plotBoxes(study)',
  'own box plot': 'mopso.figure({ data: boxes })',
};

const kernel = await KernelClient.start(root);

async function execute(code) {
  const messages = [];
  await kernel.execute(code, (message) => messages.push(message));
  const printed = messages.map(({ content }) => content.text ?? content.evalue ?? '').join('');
  if (messages.some(({ type }) => type === 'error')) throw new Error(`${code}\n${printed}`);
  return { printed, hasFigure: messages.some(({ content }) => content.data?.['image/png']) };
}

async function kernelCpuMs() {
  const { printed } = await execute('console.log(JSON.stringify(process.cpuUsage()))');
  const { user, system } = JSON.parse(printed);
  return (user + system) / 1000;
}

/** The CPU time covers all the kernel's threads, and one of the cells that read it. */
async function measure(code) {
  const cpuBefore = await kernelCpuMs();
  const started = performance.now();
  const { hasFigure } = await execute(code);
  const wall = performance.now() - started;
  if (!hasFigure) throw new Error(`no figure came from ${code}`);
  return { wall, cpu: (await kernelCpuMs()) - cpuBefore };
}

const median = (values) => Math.round(values.toSorted((a, b) => a - b)[values.length >> 1]);

try {
  await execute(READY);
  const cold = await measure(Object.values(CELLS)[0]);
  console.log(`The first figure, which loads plotly.js: ${Math.round(cold.wall)} ms, CPU ${Math.round(cold.cpu)} ms`);
  const rows = {};
  for (const [name, code] of Object.entries(CELLS)) {
    const times = [];
    while (times.length < REPEATS) times.push(await measure(code));
    const walls = times.map(({ wall }) => wall);
    const slowest = Math.round(Math.max(...walls));
    rows[name] = {
      'median ms': median(walls),
      'slowest ms': slowest,
      'median CPU ms': median(times.map(({ cpu }) => cpu)),
      [`all within ${TARGET_MS} ms`]: slowest <= TARGET_MS,
    };
  }
  console.table(rows);
} finally {
  await kernel.stop();
}
