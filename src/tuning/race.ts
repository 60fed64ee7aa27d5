// One elitist race (López-Ibáñez et al., 2016, section 3.4). A round is one seed on every problem.
import { range } from '../core/math';
import { standingsOf } from './elimination';
import type { Values } from './sampling';

export interface Setting {
  readonly label: string;
  /** Of the tuned options. */
  readonly values: Values;
  /** The first race that it took part in. */
  readonly race: number;
  /** What its first failed run threw. It races no more. */
  error?: string;
}

/** What a race needs of the runs. */
export interface Track {
  readonly problems: number;
  /** The runs that were asked for so far. */
  readonly spent: number;
  /** How many runs these settings lack for these rounds. */
  price(settings: readonly Setting[], rounds: readonly number[]): number;
  run(settings: readonly Setting[], rounds: readonly number[]): Promise<void>;
  /** A row for each problem in each round, with a cost for each setting. */
  blocks(settings: readonly Setting[], rounds: readonly number[]): number[][];
}

/** The survivors of a race, best first. Each has run the rounds 0 to `rounds` − 1. */
export interface Elites {
  readonly settings: readonly Setting[];
  readonly rounds: number;
}

export interface RaceRules {
  /** `track.spent` never passes it. */
  readonly limit: number;
  /** The race ends when so few are left, and no more than these become elites. */
  readonly survivors: number;
  /** It also ends after so many tests in a row that drop nobody. */
  readonly patience: number;
}

const INSTANCES_BEFORE_TEST = 5;
/** Every step starts threads, so it should be worth that. It must not depend on the cores, or the result would. */
const LEAST_RUNS_A_STEP = 8;

export function roundsBeforeTest(problems: number): number {
  return Math.ceil(INSTANCES_BEFORE_TEST / problems);
}

/** The limit must allow the elites the rounds before the first test, and one round more than they have. */
export async function race(track: Track, elites: Elites, newcomers: Setting[], rules: RaceRules): Promise<Elites> {
  // A fresh round comes first, and then the old ones from the latest back, on which the elites had least luck to gain.
  const firstRounds = (count: number): number[] => range(count).map((i) => (i > elites.rounds ? i : elites.rounds - i));
  const isNew = (setting: Setting): boolean => !elites.settings.includes(setting);
  /** Enough must be left for the best newcomer to catch up with the elites. */
  const canAfford = (settings: readonly Setting[], count: number): boolean => {
    const reserve = track.price(settings.filter(isNew).slice(0, 1), firstRounds(elites.rounds + 1).slice(count));
    return track.spent + track.price(settings, firstRounds(count)) + reserve <= rules.limit;
  };

  let alive = [...elites.settings, ...newcomers];
  let [done, calm] = [0, 0];
  const hasCaughtUp = (): boolean => done > elites.rounds;
  while (alive.length > 0 && !(hasCaughtUp() && (alive.length <= rules.survivors || calm >= rules.patience))) {
    const payers = hasCaughtUp() ? alive.length : alive.filter(isNew).length;
    const step = Math.ceil(LEAST_RUNS_A_STEP / (track.problems * Math.max(1, payers)));
    const [least, wanted] = [Math.max(done + 1, roundsBeforeTest(track.problems)), done > 0 ? done + step : 0];
    let next = Math.max(least, hasCaughtUp() ? wanted : Math.min(wanted, elites.rounds + 1));
    while (next > least && !canAfford(alive, next)) next--;
    if (!canAfford(alive, next)) {
      if (hasCaughtUp() || !alive.some(isNew)) break;
      alive = alive.toSpliced(alive.findLastIndex(isNew), 1);
      continue;
    }
    done = next;
    await track.run(alive, firstRounds(done));
    // An elite has earned its place on all its rounds, so fewer cannot take it away.
    const left = afterTest(track, alive, firstRounds(done), (setting) => !hasCaughtUp() && !isNew(setting));
    calm = hasCaughtUp() && left.length === alive.length ? calm + 1 : 0;
    alive = left;
  }
  if (alive.length === 0) return { settings: [], rounds: 0 };
  return { settings: alive.slice(0, rules.survivors), rounds: Math.max(done, elites.rounds) };
}

/** Those that stay in the race, best first. A tie goes to the setting that was ahead before. */
function afterTest(
  track: Track,
  settings: readonly Setting[],
  rounds: readonly number[],
  isSafe: (setting: Setting) => boolean,
): Setting[] {
  const sound = settings.filter(({ error }) => error === undefined);
  if (sound.length === 0) return [];
  const { meanRanks, margin } = standingsOf(track.blocks(sound, rounds));
  const order = range(sound.length).sort((a, b) => meanRanks[a] - meanRanks[b]);
  return order.filter((i) => isSafe(sound[i]) || meanRanks[i] - meanRanks[order[0]] <= margin).map((i) => sound[i]);
}
