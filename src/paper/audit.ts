// The paper's claims, each judged on the stored studies under two readings of the algorithm.
import { z } from 'zod';
import type { ComparisonCell } from '../analysis/verdicts';
import { check, wholeNumber } from '../core/check';
import { type RunTable, runTable } from '../results/run-table';
import { STUDY_LIMITS } from '../study/plan/schema';
import type { Study } from '../study/types';
import { compare } from '../tables/compare';
import { type Claim, claimOf, type Finding, leads, wins } from './claims';
import { comparePrinted, type PrintedCell } from './compare-printed';
import { type Fig5, type Fig5Claim, judgeFig5 } from './fig5';
import { printedTables } from './printed';
import { paperStudy } from './stored-studies';

export interface Audit {
  claims: Claim[];
  /** The claims of Tables 1 to 3 when MOPSO_RS has only its rivals' evaluations. */
  atEqualCost: Claim[];
  /** The printed cells of Tables 1 to 4, each beside our measurement. */
  cells: (PrintedCell & { table: number })[];
  /** All that were read, for `provenance`. */
  studies: Study[];
}

/** The runs of one reading of the algorithm, which is called `label`, among its rivals. */
interface Reading {
  label: string;
  three: RunTable;
  /** The cells of Tables 1 to 3, against it. */
  table1: ComparisonCell[];
  table2: ComparisonCell[];
  table3: ComparisonCell[];
}

type Statement<Evidence> = [source: string, text: string, needed: number, find: (evidence: Evidence) => Finding[]];

const auditOptions = z.strictObject({ runs: wholeNumber(1, STUDY_LIMITS.runs).default(30) });

/** Judges the paper's claims. `runs` is for the studies that have the paper's 30 seeds; the others stay as stored. */
export async function auditPaper(options: { runs?: number } = {}): Promise<Audit> {
  const seeds = check(auditOptions, options, 'options');
  const studies: Study[] = [];
  const read = async (name: string, changes = {}): Promise<Study> => {
    studies.push(await paperStudy(name, changes));
    return studies.at(-1)!;
  };
  const [three, many] = [await read('three-objectives', seeds), await read('many-objectives', seeds)];
  const inPlace = (label: string, ofThree: Study, ofMany: Study): Reading => {
    const among = (table: Study): RunTable => runTable(table).select(({ algorithm }) => algorithm !== 'MOPSO_RS');
    return readingOf(label, among(three).join(ofThree), among(many).join(ofMany));
  };
  const ours = readingOf('MOPSO_RS', runTable(three), runTable(many));
  const printed = inPlace('MOPSO_RS-P', await read('as-printed', seeds), await read('as-printed-many'));
  const equal = inPlace('MOPSO_RS', await read('equal-evaluations', seeds), await read('equal-evaluations-many'));

  const repairedPairs = { algorithms: ['(0.1, 0.9)', '(0.2, 0.8)', '(0.3, 0.7)', '(0.4, 0.6)'] };
  const curves = [judgeFig5(await read('fig5', repairedPairs)), judgeFig5(await read('fig5-as-printed'))];
  const ablations = await read('ablations', seeds);
  const ablated = runTable(ablations).join(await read('coefficients', { ...seeds, algorithms: ['MOPSO_RS-NC'] }));
  const printedAblated = compare(await read('as-printed-ablations', seeds), { against: 'MOPSO_RS-P' });

  const cells = [three, three, many, ablations].flatMap((study, i) =>
    comparePrinted(study, { indicator: i === 1 ? 'hv' : 'igd' }).cells.map((cell) => ({ ...cell, table: i + 1 })),
  );
  const onTables = ofTables();
  const claims = [
    ...judgeAll([...onTables, ...ofFronts(seeds.runs)], ours, printed),
    ...judgeAll(OF_CURVES, curves[0], curves[1]),
    ...judgeAll(ofStrategies(), compare(ablated).cells, printedAblated.cells),
  ];
  return { claims, atEqualCost: judgeAll(onTables, equal), cells, studies };
}

function readingOf(label: string, three: RunTable, many: RunTable): Reading {
  const cellsOf = (runs: RunTable, indicator: string): ComparisonCell[] =>
    compare(runs, { against: label, indicator }).cells;
  return { label, three, table1: cellsOf(three, 'igd'), table2: cellsOf(three, 'hv'), table3: cellsOf(many, 'igd') };
}

function judgeAll<Evidence>(statements: Statement<Evidence>[], ours: Evidence, printed?: Evidence): Claim[] {
  return statements.map(([source, text, needed, find]) =>
    claimOf({ source, text, needed }, find(ours), printed && find(printed)),
  );
}

function printedWins(table: number, algorithm?: string): number {
  const rows = printedTables().filter((row) => row.table === table && row.algorithm === (algorithm ?? row.algorithm));
  return rows.filter(({ mark }) => mark === '-').length;
}

/** The counts of best means are those of section 3.2, and the counts of wins are the tables' marks. */
function ofTables(): Statement<Reading>[] {
  const fromTen = (cell: ComparisonCell): boolean => cell.objectives! >= 10;
  return [
    ['Table 1', 'It has the best mean IGD', 9, ({ table1 }) => leads(table1)],
    ['Table 1', 'It beats a rival by IGD', printedWins(1), ({ table1 }) => wins(table1)],
    ['Table 2', 'It has the best mean HV', 4, ({ table2 }) => leads(table2)],
    ['Table 2', 'It beats a rival by HV', printedWins(2), ({ table2 }) => wins(table2)],
    ['Table 3', 'It has the best mean IGD', 8, ({ table3 }) => leads(table3)],
    ['Table 3', 'It beats a rival by IGD', printedWins(3), ({ table3 }) => wins(table3)],
    ['Table 3', 'It is best with 10 and 15 objectives', 7, ({ table3 }) => leads(table3.filter(fromTen))],
  ];
}

/** The paper judges one front of each algorithm by eye. Here IGD over all runs judges, and an HV of 0 is no convergence. */
function ofFronts(runs: number): Statement<Reading>[] {
  const uneven = ['MOEA/D-CMA', 'NSGA-II', 'MMOPSO', 'CA-MOEA'];
  const beats = ({ three }: Reading, winners: string[], losers: string[], problem: string): Finding[] =>
    winners.flatMap((against) =>
      wins(compare(three.select({ problems: [problem], algorithms: [against, ...losers] }), { against }).cells),
    );
  const isBest = ({ three, label }: Reading): Finding[] =>
    leads(compare(three.select({ problems: ['DTLZ3', 'DTLZ5', 'WFG9'] }), { against: label }).cells);
  const isStuck = ({ three }: Reading): Finding[] =>
    three
      .select({ problems: ['DTLZ3'], algorithms: ['CMOPSO'] })
      .runs.map(({ scores }) => (scores.hv ? 'lost' : 'found'));
  const onDtlz3 = (reading: Reading): Finding[] => beats(reading, [reading.label], uneven.slice(0, 3), 'DTLZ3');
  const onDtlz5 = (reading: Reading): Finding[] =>
    beats(reading, [reading.label, 'CMOPSO', ...uneven.slice(1)], ['MOEA/D-CMA'], 'DTLZ5');
  const onWfg9 = (reading: Reading): Finding[] => beats(reading, [reading.label, 'CMOPSO'], uneven, 'WFG9');
  return [
    ['Fig. 4', 'It is best on DTLZ3, DTLZ5 and WFG9', 3, isBest],
    ['Fig. 4', 'On DTLZ3 it beats MOEA/D-CMA, NSGA-II and MMOPSO', 3, onDtlz3],
    ['Fig. 4', 'On DTLZ3 most runs of CMOPSO do not converge', Math.floor(runs / 2) + 1, isStuck],
    ['Fig. 4', 'On DTLZ5 the other five beat MOEA/D-CMA', 5, onDtlz5],
    ['Fig. 4', 'On WFG9 it and CMOPSO beat the other four', 8, onWfg9],
  ];
}

const asFinding = ({ verdict }: Fig5Claim): Finding[] => [
  ({ holds: 'found', 'cannot be told': 'open', 'does not hold': 'lost' } as const)[verdict],
];

const OF_CURVES: Statement<Fig5>[] = [
  ['Fig. 5', 'A larger elite drops more steeply', 1, ({ steeper }) => asFinding(steeper)],
  ['Fig. 5', 'The pair (0.2, 0.8) settles first', 1, ({ settlesFirst }) => asFinding(settlesFirst)],
];

/** The paper has no ablation of the coefficients, so we ask as few wins of them as it prints for any other strategy. */
function ofStrategies(): Statement<ComparisonCell[]>[] {
  const over = (name: string) => (cells: ComparisonCell[]) =>
    wins(cells.filter(({ algorithm }) => algorithm.split(',')[0] === name));
  const [unimproved, toArchive, randomGuides] = ['MOPSO_RS-OG', 'MOPSO_R-G', 'MOPSO_R'].map((name) =>
    printedWins(4, name),
  );
  return [
    ['Table 4', 'The improved mutation helps', unimproved, over('MOPSO_RS-OG')],
    ['Table 4', 'Mutating towards one’s own guide helps', toArchive, over('MOPSO_R-G')],
    ['Table 4', 'Choosing guides by role helps', randomGuides, over('MOPSO_R')],
    ['Eq. 7', 'Coefficients for each role help', Math.min(unimproved, toArchive, randomGuides), over('MOPSO_RS-NC')],
  ];
}
