// The names that tools give to indicators, and which way each is better.
import { plainName } from '../core/errors';

type Better = 'higher' | 'lower';

/** A name, then its other spellings. NHV is jMetal's 1 − HV / HV of the reference front. */
const KNOWN: Record<Better, string[]> = {
  higher: ['HV Hypervolume', 'HVR HypervolumeRatio', 'PD PureDiversity', 'CPF', 'FeasibleRate'],
  lower: [
    'IGD InvertedGenerationalDistance',
    'IGD+ InvertedGenerationalDistancePlus',
    'GD GenerationalDistance',
    'GD+',
    'IGDX',
    'NHV NormalizedHypervolume NormalisedHypervolume',
    'EP Epsilon Eps AdditiveEpsilon EpsilonAdditive',
    'SPREAD',
    'GSPREAD GeneralizedSpread GeneralisedSpread',
    'Spacing',
    'AHD AverageHausdorffDistance DeltaP',
    'ER ErrorRatio',
    'Time Runtime ComputingTime Seconds',
  ],
};

const ENTRIES = new Map(
  (['higher', 'lower'] as const).flatMap((better) =>
    KNOWN[better].flatMap((line) => {
      const spellings = line.split(' ');
      return spellings.map((spelling) => [plainIndicator(spelling), { name: spellings[0], better }] as const);
    }),
  ),
);

/** What a table calls values whose indicator it does not name. */
export const UNNAMED = 'value';

/** Punctuation and full-width letters are forgiven in names, and IGD+ would pass for IGD. */
export function plainIndicator(name: string): string {
  return plainName(name.normalize('NFKC').replaceAll('+', 'Plus'));
}

/** The usual spelling of a known indicator, and any other as it is given. */
export function indicatorName(given: string): string {
  return ENTRIES.get(plainIndicator(given))?.name ?? given;
}

export function betterOf(name: string): Better | undefined {
  return ENTRIES.get(plainIndicator(name))?.better;
}
