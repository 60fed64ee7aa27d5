// `npm run reproduce [-- NAME… --runs N --out DIR]` computes the stored studies anew, and compares the outcomes.
import { isAbsolute, join, relative, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureInstalled } from './ensure-installed.mjs';
import { root } from './files.mjs';

const LEVEL = 0.01;

await ensureInstalled();
const { holm, openStudy, rankSum, runStudy } = await import('../dist/index.js');
const { InputError } = await import('../dist/core/errors.js');
const { titleOf } = await import('../dist/study/plan/types.js');
const { foldersIn, PAPER_STUDIES, paperPlan } = await import('../dist/paper/stored-plans.js');
const { processorsOf } = await import('../dist/paper/stored-studies.js');

try {
  const options = { out: { type: 'string' }, runs: { type: 'string' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const out = resolve(values.out ?? join(root, '.mopso/reproduced'));
  const fromData = relative(join(root, 'data'), out);
  if (!fromData.startsWith('..') && !isAbsolute(fromData)) throw new InputError('--out must lie outside data/');
  const names = positionals.length > 0 ? [...new Set(positionals)] : foldersIn(PAPER_STUDIES);
  const plans = names.map((name) => paperPlan(name));

  // Studies share some runs, so each may read those that were reproduced before it.
  const from = [];
  for (const [i, name] of names.entries()) {
    const dir = join(out, name);
    const runs = Math.min(plans[i].runs, Number(values.runs ?? Infinity));
    const fresh = await runStudy({ ...plans[i], runs }, { dir, from });
    from.push(dir);
    const { identical, faults } = await compareWithStore(fresh, join(PAPER_STUDIES, name));
    const total = `${fresh.runs.length} runs equal the stored ones to the bit`;
    console.log(`${name}: ${identical} of ${total} (${fresh.counts.computed} computed now).`);
    for (const fault of faults) console.log(`  ${fault}`);
    if (faults.length > 0) process.exitCode = 1;
  }
  console.log(`The new studies are in ${out}`);
} catch (error) {
  const isUsersFault = error.name === 'InputError' || error.code?.startsWith?.('ERR_PARSE_ARGS');
  console.error(isUsersFault ? error.message : error);
  process.exitCode = isUsersFault ? 2 : 1;
}

/** On the processor kind that made the store every run must be equal. Elsewhere no cell may differ significantly. */
async function compareWithStore(fresh, folder) {
  const stored = await openStudy(folder);
  const keyOf = (run) => `${titleOf(run)}, seed ${run.seed}`;
  const twins = new Map(stored.runs.map((run) => [keyOf(run), run]));
  const fields = ['evaluations', 'igd', 'hv'];
  const unequal = fresh.runs.filter((run) => fields.some((field) => run[field] !== twins.get(keyOf(run))?.[field]));
  const titles = [...new Set(unequal.map(titleOf))];
  const igds = ({ runs }, title) => runs.filter((run) => titleOf(run) === title).map(({ igd }) => igd);
  const pValues = () => holm(titles.map((title) => rankSum(igds(fresh, title), igds(stored, title)).p));
  const isExact = titles.length === 0 || processorsOf(folder).every((kind) => kind === process.arch);
  const faults = isExact
    ? titles.map((title) => `${title} differs from the store.`)
    : pValues().flatMap((p, i) => (p < LEVEL ? `${titles[i]} differs from the store, p = ${p.toPrecision(2)}.` : []));
  const errors = fresh.errors.map((error) => `${keyOf(error)} failed: ${error.message}`);
  return { identical: fresh.runs.length - unequal.length, faults: [...errors, ...faults] };
}
