// The two claims of the paper's Fig. 5 (section 3.3), tested seed by seed.
import { z } from 'zod';
import { timeToTarget } from '../analysis/curves';
import { check, numberBetween } from '../core/check';
import { InputError, quote } from '../core/errors';
import { groupBy } from '../core/math';
import { isStudy } from '../results/inputs';
import { type Duel, duel } from '../statistics/sign-test';
import { quantile } from '../statistics/summary';
import type { Curve } from '../study/store/outcome';
import type { Study } from '../study/types';
import type { ClaimVerdict } from './claims';

/** One pair of thresholds. Each list has a time in iterations for each seed, which is Infinity if the run ends first. */
export interface Fig5Pair {
  label: string;
  /** When IGD has fallen nine tenths of the way from its start to the level. */
  drops: number[];
  /** When IGD first comes within the tolerance of the level. */
  arrivals: number[];
}

export interface Fig5Claim {
  verdict: ClaimVerdict;
  /** In each, the claim says that `ours` is sooner than `theirs`. The significance level is shared among them. */
  duels: (Duel & { ours: string; theirs: string })[];
  /** The least power of those duels. */
  power: number;
  /** The seeds whose single runs show what the claim says. */
  shownBy: number[];
}

export interface Fig5 {
  seeds: number[];
  /** The median last IGD of all the runs. */
  level: number;
  /** From the smallest elite to the largest. */
  pairs: Fig5Pair[];
  /** Claim (a): the larger the elite, the steeper the first drop. */
  steeper: Fig5Claim;
  /** Claim (b): the pair (0.2, 0.8) settles first. */
  settlesFirst: Fig5Claim;
}

const PAPERS_PAIR = [0.2, 0.8];
const ALPHA = 0.05;
/** A duel whose interval rules out this share of wins speaks against the claim. */
const SPLIT = 0.6;

const fig5Options = z.strictObject({ tolerance: numberBetween(0, 10).default(0.1) });

/** Judges both claims on a study of one problem, whose algorithms differ in `thresholds` and which kept its curves. */
export function judgeFig5(study: Study, options: { tolerance?: number } = {}): Fig5 {
  const { tolerance } = check(fig5Options, options, 'options');
  const { seeds, entries } = curvesOf(study);
  const level = quantile(
    entries.flatMap(({ curves }) => curves.map(({ igd }) => igd.at(-1)!)),
    0.5,
  );
  const pairs = entries.map(({ label, curves }) => ({
    label,
    drops: curves.map((curve) => timeToTarget(curve, level + (curve.igd[0] - level) / 10)),
    arrivals: curves.map((curve) => timeToTarget(curve, level * (1 + tolerance))),
  }));
  const favourite = pairs[entries.findIndex(({ thresholds }) => String(thresholds) === String(PAPERS_PAIR))];
  const steps = pairs.slice(1).map((larger, i): Match => [larger, pairs[i]]);
  const extremes: Match = [pairs.at(-1)!, pairs[0]];
  const challenges = pairs.flatMap((other): Match[] => (favourite && other !== favourite ? [[favourite, other]] : []));
  return {
    seeds,
    level,
    pairs,
    // One step may be too small to show, so the extremes decide, and no step may go the wrong way.
    steeper: judge('drops', seeds, [extremes], pairs.length > 2 ? steps : []),
    settlesFirst: judge('arrivals', seeds, challenges),
  };
}

type Match = [ours: Fig5Pair, theirs: Fig5Pair];

/** A claim must win the `needed` duels, and lose none of the `others`. */
function judge(measure: 'drops' | 'arrivals', seeds: number[], needed: Match[], others: Match[] = []): Fig5Claim {
  const matches = [...needed, ...others];
  const duels = matches.map(([ours, theirs]) => ({
    ours: ours.label,
    theirs: theirs.label,
    ...duel(ours[measure], theirs[measure], { alpha: ALPHA / matches.length, split: SPLIT }),
  }));
  if (duels.length === 0) return { verdict: 'cannot be told', duels, power: 0, shownBy: [] };
  const unwon = duels.slice(0, needed.length).filter(({ outcome }) => outcome !== 'ahead');
  const fails = duels.some(({ outcome }) => outcome === 'behind') || unwon.some(({ interval }) => interval[1] < SPLIT);
  return {
    verdict: fails ? 'does not hold' : unwon.length === 0 ? 'holds' : 'cannot be told',
    duels,
    power: Math.min(...duels.map(({ power }) => power)),
    shownBy: seeds.filter((_, i) => matches.every(([ours, theirs]) => ours[measure][i] < theirs[measure][i])),
  };
}

/** By the size of the elite, the curves of the seeds that all the algorithms have. */
function curvesOf(study: Study): {
  seeds: number[];
  entries: { label: string; thresholds: number[]; curves: Curve[] }[];
} {
  if (!isStudy(study)) throw new InputError(`judgeFig5 takes an awaited study, got ${quote(study)}`);
  const { algorithms, problems } = study.plan;
  if (problems.length > 1 || algorithms.length < 2 || study.runs.some(({ curve }) => !curve)) {
    throw new InputError('judgeFig5 takes a study of one problem and at least two pairs, with keep: { curves: 60 }');
  }
  const bySeed = [...groupBy(study.runs, ({ seed }) => seed)].filter(([, runs]) => runs.length === algorithms.length);
  const entries = algorithms.map(({ label, options }) => ({
    label,
    thresholds: (options?.thresholds ?? PAPERS_PAIR) as number[],
    curves: bySeed.map(([, runs]) => runs.find(({ algorithm }) => algorithm === label)!.curve!),
  }));
  if (new Set(entries.map(({ thresholds }) => thresholds[0])).size < entries.length) {
    throw new InputError('each algorithm of the study needs an elite of another size, set by the option thresholds');
  }
  return { seeds: bySeed.map(([seed]) => seed), entries: entries.sort((a, b) => a.thresholds[0] - b.thresholds[0]) };
}
