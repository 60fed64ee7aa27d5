// The indicators of a study, and the words for how each was measured.
import { findLabel } from '../core/errors';
import { indicatorName } from './indicator-names';
import { type Indicator, problemKey, type ProblemName, problemTitle } from './samples';
import type { Scoring as ProblemScoring } from './types';
import { listed } from './words';

const INDICATORS = {
  igd: { name: 'IGD', goal: 'min' },
  hv: { name: 'HV', goal: 'max' },
  igdPlus: { name: 'IGD+', goal: 'min' },
} as const;

export type IndicatorKey = keyof typeof INDICATORS;
type Scoring = 'paper' | 'range' | 'approximate' | 'pooled' | 'given';
/** What the runs belong to. */
type Whole = 'study' | 'table';

/** By the name that a caption prints. */
export const KEYS = new Map<string, IndicatorKey>(
  Object.entries(INDICATORS).map(([key, { name }]) => [name, key as IndicatorKey]),
);

const NAMES: Record<Scoring, string> = {
  paper: "paper's convention",
  range: 'range convention',
  approximate: 'range convention',
  pooled: 'pooled reference',
  given: 'given reference',
};

const sourcesIn = (whole: Whole): Record<Exclude<Scoring, 'paper'>, string> => ({
  range: '',
  given: 'The reference front was given. ',
  approximate: 'The reference front is only an approximation. ',
  pooled:
    `No true front is known, so the reference front is pooled from all runs of this ${whole} on the problem: ` +
    `their non-dominated points. Scores compare within this ${whole} only. `,
});

export function indicatorKey(given: string): IndicatorKey {
  // Punctuation is forgiven in names, and IGD+ would pass for IGD.
  return findLabel('indicator', indicatorName(given).replace(/[+⁺]/, 'Plus'), Object.keys(INDICATORS)) as IndicatorKey;
}

/** The indicator as it was measured on these problems. */
export function indicatorOn(
  key: IndicatorKey,
  problems: readonly ProblemName[],
  pairings: readonly ProblemScoring[],
  whole: Whole = 'study',
): Indicator {
  const scorings = new Map(pairings.map((each) => [problemKey(each), scoringOf(each)]));
  const used = [...new Set(problems.map((each) => scorings.get(problemKey(each))!))];
  const sentences = used.map((scoring) => {
    const titles = problems.filter((each) => scorings.get(problemKey(each)) === scoring).map(problemTitle);
    return (used.length > 1 ? `On ${listed(titles)}: ` : '') + describe(key, scoring, whole);
  });
  const isPlain = key !== 'hv' && used.every((scoring) => scoring === 'paper');
  const bases = isPlain ? undefined : new Map([...scorings].map(([problem, scoring]) => [problem, NAMES[scoring]]));
  return { ...INDICATORS[key], convention: sentences.join(' '), bases };
}

function scoringOf({ convention = 'paper', reference = 'known' }: ProblemScoring): Scoring {
  return reference === 'known' ? convention : reference;
}

function describe(key: IndicatorKey, scoring: Scoring, whole: Whole): string {
  const distance = `${INDICATORS[key].name} is the mean distance from`;
  const oneSided = key === 'igdPlus' ? ', counting only the objectives in which a point is worse' : '';
  if (scoring === 'paper') {
    return key === 'hv'
      ? 'HV is the dominated share of the box from the origin to 1.1 times the worst values of the true front, ' +
          'as in PlatEMO 2.9.'
      : `${distance} the sampled true front, on raw objectives${oneSided}.`;
  }
  const measure =
    key === 'hv'
      ? 'HV is the dominated share of the box from 0 to the reference point 1.1'
      : `${distance} the reference front${oneSided}`;
  const scale = "on objectives scaled to the reference front's range (the range convention)";
  return `${sourcesIn(whole)[scoring]}${measure}, ${scale}.`;
}
