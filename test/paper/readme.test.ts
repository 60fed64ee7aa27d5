// Every number in the README's findings, from the stored studies.
import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import {
  auditPaper,
  compare,
  effectSizes,
  judgeFig5,
  meanRanks,
  paperStudy,
  printedTables,
  runTable,
  standing,
  words,
} from '../../src';

const section = readFileSync('README.md', 'utf8').split('## Findings')[1].split('\n## ')[0];
const findings = section
  .split(/^\d\. /m)
  .slice(1)
  .map((text) => text.replace(/\s+/g, ' '));
const expectSaid = (number, ...phrases) => phrases.forEach((phrase) => expect(findings[number - 1]).toContain(phrase));

let audit;
beforeAll(async () => void (audit = await auditPaper()));
const claim = (source, text, claims = audit.claims) => claims.find((c) => c.source === source && c.text.includes(text));

test('there are six findings', () => expect(findings).toHaveLength(6));

test('the cells', () => {
  const count = (kind) => audit.cells.filter(({ agreement }) => agreement === kind).length;
  expectSaid(
    1,
    `its ${audit.cells.length} cells, ${count('equivalent')} are equivalent`,
    `${count('undecided')} are undecided and ${count('different')} are different`,
  );
});

test('the leads', async () => {
  const rivals = runTable(await paperStudy('three-objectives')).select(({ algorithm }) => algorithm !== 'MOPSO_RS');
  const { cells } = compare(rivals.join(await paperStudy('no-swarm')), { against: 'MOPSO_RS-NS' });
  expectSaid(
    2,
    `by IGD on ${standing(cells, 'MOPSO_RS-NS').leads.length}.`,
    `leads on ${claim('Table 2', 'best mean').ours.found},`,
  );
  const [three, many] = [claim('Table 1', 'best mean'), claim('Table 3', 'best mean')];
  expect(claim('Table 1', 'best mean', audit.atEqualCost).ours.found).toBe(three.ours.found);
  expectSaid(
    2,
    `on ${three.ours.found} of ${three.cases} three`,
    `on ${many.ours.found} of ${many.cases},`,
    `only on ${many.printed.found}.`,
  );
});

test('Fig. 5, with enough power', async () => {
  const pairs = ['(0.1, 0.9)', '(0.2, 0.8)', '(0.3, 0.7)', '(0.4, 0.6)'];
  const judge = async (suffix) =>
    judgeFig5(await paperStudy('fig5', { algorithms: pairs.map((pair) => pair + suffix) }));
  const [repaired, printed] = [await judge(''), await judge(', printed')];
  const claims = [repaired.steeper, printed.steeper, repaired.settlesFirst, printed.settlesFirst];
  expect(claims.map(({ verdict }) => verdict)).toEqual(['holds', 'does not hold', 'does not hold', 'does not hold']);
  expect(printed.steeper.duels[0].outcome).toBe('behind');
  expect(Math.min(...claims.map(({ power }) => power))).toBeGreaterThan(0.9);
  expectSaid(3, `over ${repaired.seeds.length} seeds`);
});

test('the strategies', async () => {
  const more = await paperStudy('coefficients', { algorithms: ['MOPSO_RS-NC'] });
  const cells = effectSizes(runTable(await paperStudy('ablations')).join(more));
  const largest = Math.max(...cells.map(({ change }) => Math.abs(change)));
  expectSaid(
    4,
    `worse in ${words.outOf(
      cells.filter(({ mark }) => mark === '-'),
      cells,
    )}`,
    `at most ${words.percent(largest)}`,
  );
});

test('the collapse', async () => {
  const { runs, plan } = await paperStudy('collapse');
  const [ours, printed, filtered] = [/^MOPSO_RS$/, /-P$/, /filter/].map((label) =>
    runs.filter(({ algorithm }) => label.test(algorithm)),
  );
  const spoilt = (some) => some.filter(({ igd, curve }) => igd > 1.5 * Math.min(...curve.igd)).length;
  const worst = (some) => Math.max(...some.map(({ igd }) => igd)).toPrecision(2);
  expectSaid(
    5,
    `${spoilt(ours)} of ${plan.runs} runs`,
    `filter ${spoilt(filtered)}.`,
    `is ${worst(ours)}, and without them ${worst(printed)}.`,
  );
});

test('the final selection', async () => {
  const printed = printedTables().filter(({ table }) => table === 1 || table === 3);
  const beatsAll = (cell) => printed.every((row) => words.problem(row) !== words.problem(cell) || cell.mean < row.mean);
  const rowsOf = (table, against) => standing(compare(table, { against }).cells, against).own;
  const variant = rowsOf(await paperStudy('variant'), 'MOPSO_RS-A');
  const both = runTable(await paperStudy('final-selection')).join(await paperStudy('final-selection-many'));
  const selected = rowsOf(both, 'MOPSO_RS + selection');
  expectSaid(
    6,
    `in ${words.outOf(variant.filter(beatsAll), variant)} rows`,
    `does so in ${selected.filter(beatsAll).length}.`,
  );

  const heldOut = runTable(await paperStudy('held-out'))
    .join(await paperStudy('held-out-selection'))
    .select(({ algorithm }) => /^MOPSO_RS-A$|\+ selection/.test(algorithm));
  const [hv, igdPlus] = ['hv', 'igdPlus'].map((indicator) => meanRanks(heldOut, { indicator, against: 'MOPSO_RS-A' }));
  const place = ({ ranks }) => 1 + ranks.findIndex(({ p }) => p === null);
  const level = hv.ranks.filter(
    ({ p, differs }, i) =>
      p !== null && !differs && !igdPlus.ranks.find((r) => r.algorithm === hv.ranks[i].algorithm).differs,
  );
  expectSaid(
    6,
    `On ${hv.problems} other problems`,
    `place ${place(hv)} by hypervolume and place ${place(igdPlus)} by`,
    `over ${level.length} of the other five`,
  );
});
