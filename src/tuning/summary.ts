// What a tuning says of itself: its notes, and the few lines that it shows as a cell's value.
import { effectSizes } from '../analysis/effects';
import { quote } from '../core/errors';
import { md } from '../display/prose';
import { summary, withSummary } from '../display/summary';
import { counted, listed, words } from '../display/words';
import type { Indicator } from '../indicators/indicator';
import { optionsText } from '../results/sweeps';
import type { Study } from '../study/types';
import type { Setting } from './race';
import type { Tuning } from './types';

export interface Facts {
  indicator: Indicator;
  budget: number;
  winner: Setting;
  defaultSetting: Setting;
}

export function notesOf(tried: readonly Setting[], refusals: readonly string[], test: Study): string[] {
  const failed = tried.filter(({ error }) => error !== undefined);
  const notes = [];
  if (failed.length > 0) {
    const [{ values, error }] = failed;
    const also = failed.some(({ label }) => label === 'default') ? ', the default among them' : '';
    const count = `${words.outOf(failed, tried)} settings were dropped because a run failed${also}`;
    notes.push(`${count}. With ${optionsText(values)}: ${error}`);
  }
  if (refusals.length > 0) {
    notes.push(`The algorithm refused ${counted([refusals.length], 'setting')}, at no cost, such as ${refusals[0]}`);
  }
  return [...notes, ...test.notes];
}

export function summarisedTuning(tuning: Tuning, facts: Facts): Tuning {
  const { indicator, budget, winner, defaultSetting } = facts;
  const isDefault = winner === defaultSetting;
  return withSummary(tuning, ({ verdict, test, settings, counts, notes }) => {
    const { wins, losses, ties, p, outcome } = verdict;
    const finding = { ahead: 'significantly better', behind: 'significantly worse' }[outcome as string];
    const heading = isDefault
      ? 'Tuning found no better setting: the default won the race'
      : `The tuned setting is ${finding ?? 'not significantly better'} than the default`;
    const pairs = `${words.outOf(wins, wins + losses + ties)} pairs of runs, and worse in ${words.whole(losses)}`;
    const level = p < 0.001 ? 'p < 0.001' : `p = ${p.toFixed(3)}`;
    const inRaces = `${words.outOf(counts.raceRuns, budget)} in ${counted([counts.races], 'race')}`;
    const chosen = indicator.name === 'igd' ? '' : `, { indicator: ${quote(indicator.name)} }`;
    return summary(heading, {
      facts: {
        Winner: !isDefault && optionsText(winner.values),
        Default: optionsText(defaultSetting.values),
        'On seeds that no race used': !isDefault && `${indicator.label} is better in ${pairs} (sign test, ${level})`,
        'Significantly worse on': !isDefault && listed(problemsLost(test, indicator)),
        Runs: `${inRaces} of ${counted([settings.length], 'setting')}, and ${words.whole(counts.testRuns)} more in the test`,
      },
      notes,
      next: md`
For more, use \`tuning.best\`, \`toFrame(tuning.settings)\` or \`compare(tuning.test${chosen})\`.
      `,
    });
  });
}

/** A winner over all problems can still lose on one. */
function problemsLost(test: Study, { name }: Indicator): string[] {
  if (test.pairings.some(({ runs }) => runs === 0)) return [];
  const effects = effectSizes(test, { indicator: name, against: 'default' });
  return effects.filter(({ mark }) => mark === '-').map(words.problem);
}
