// What a study is made of, as plain data. A store keeps it, so a folder opens without the code that filled it.
import type { Measures } from './measure';
import type { PlanRecord, Study, StudyError, StudyPairing, StudyRun } from './types';

export interface PairingOutline extends Omit<StudyPairing, 'runs'> {
  /** The id of its setup. The caller's own code has none. */
  readonly setup?: string;
  readonly measures: Measures;
  readonly notes: readonly string[];
}

export interface Outline {
  readonly plan: PlanRecord;
  readonly pairings: readonly PairingOutline[];
}

type Labels = Pick<StudyRun, 'algorithm' | 'problem' | 'objectives'>;

/** How messages name a pairing: `MOPSO_RS on DTLZ2 (3 objectives)`. */
export function titleOf({ algorithm, problem, objectives }: Labels): string {
  return `${algorithm} on ${problem} (${objectives} objectives)`;
}

export function describeError(error: StudyError): string {
  return `${titleOf(error)}, seed ${error.seed}: ${error.message}`;
}

export function seedsOf({ runs, firstSeed }: PlanRecord): number[] {
  return Array.from({ length: runs }, (_, repeat) => firstSeed + repeat);
}

/** `rows[i]` holds the runs of pairing i by seed, with gaps for those that are missing. */
export function assemble(
  { plan, pairings }: Outline,
  rows: readonly StudyRun[][],
  { notes, errors, counts }: Pick<Study, 'notes' | 'errors' | 'counts'>,
): Study {
  const seeds = seedsOf(plan);
  const pairingNotes = pairings.flatMap((pairing, i) => {
    const missing = seeds.filter((_, repeat) => !rows[i][repeat]);
    const which = `${missing.length > 1 ? 'seeds' : 'seed'} ${spans(missing)}`;
    const gap = `${missing.length} of ${plan.runs} runs missing (${which}).`;
    return [...pairing.notes, ...(missing.length > 0 ? [`${titleOf(pairing)}: ${gap}`] : [])];
  });
  return {
    plan,
    pairings: pairings.map(({ algorithm, problem, objectives, variables, populationSize, budget }, i) => {
      const runs = rows[i].filter(Boolean).length;
      return { algorithm, problem, objectives, variables, runs, populationSize, budget: { ...budget } };
    }),
    runs: rows.flat(),
    notes: [...notes, ...new Set(pairingNotes)],
    errors,
    counts,
  };
}

const MOST_SPANS = 10;

/** Rising numbers as `1–3, 7`. */
function spans(numbers: readonly number[]): string {
  const firsts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const lasts = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  const shown = firsts.slice(0, MOST_SPANS).map((first, i) => (first === lasts[i] ? first : `${first}–${lasts[i]}`));
  return [...shown, ...(firsts.length > MOST_SPANS ? ['…'] : [])].join(', ');
}

/** A note that names the pairings which no store holds, if there are any. */
export function unstoredNotes({ pairings }: Outline): string[] {
  const titles = pairings.filter(({ setup }) => !setup).map(titleOf);
  if (titles.length === 0) return [];
  return [`Runs of a variant or problem defined in code are never stored or read from a store: ${titles.join('; ')}.`];
}
