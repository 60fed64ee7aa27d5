// The runs of the races. Each step is a small study, and its results are kept here, so no run is asked for twice.
import { groupBy, range } from '../core/math';
import { Matrix } from '../core/matrix';
import { type Indicator, measure } from '../indicators/indicator';
import { bestOf } from '../indicators/points';
import { pooledReference } from '../indicators/reference';
import type { Pairing } from '../study/plan/resolve';
import { type Plan, problemKey } from '../study/plan/types';
import { EveryRunFailed } from '../study/run-study';
import type { Study } from '../study/types';
import type { Setting, Track } from './race';

/** One setting on one problem with one seed. A front is kept only where its cost depends on the other fronts. */
interface Trial {
  cost: number;
  front?: Matrix;
}

/** One problem with one seed. */
interface Instance {
  readonly trials: Map<Setting, Trial>;
  isScored: boolean;
}

export interface Course {
  /** One for each problem. */
  readonly pairings: readonly Pairing[];
  readonly indicator: Indicator;
  readonly firstSeed: number;
  study(settings: readonly Setting[], seeds: Required<Pick<Plan, 'firstSeed' | 'runs'>>): Promise<Study>;
  onStep(spent: number): void;
}

/** Lower is better. A run with no score comes last. */
export function costOf(score: unknown, { goal }: Indicator): number {
  return typeof score !== 'number' || Number.isNaN(score) ? Infinity : goal === 'min' ? score : -score;
}

export class RaceRuns implements Track {
  spent = 0;
  readonly counts = { computed: 0, read: 0 };
  private readonly roundsRun = new Map<Setting, Set<number>>();
  /** By round, and then by problem. */
  private readonly instances: Instance[][] = [];

  constructor(private readonly course: Course) {}

  get problems(): number {
    return this.course.pairings.length;
  }

  runsOf(setting: Setting): number {
    return this.problems * (this.roundsRun.get(setting)?.size ?? 0);
  }

  price(settings: readonly Setting[], rounds: readonly number[]): number {
    return this.problems * settings.flatMap((setting) => this.lacking(setting, rounds)).length;
  }

  /** A plan takes only consecutive seeds, so the settings that lack the same span of rounds share a study. */
  async run(settings: readonly Setting[], rounds: readonly number[]): Promise<void> {
    const wanted = settings.flatMap((setting) =>
      spansOf(this.lacking(setting, rounds)).map((span) => ({ setting, span })),
    );
    for (const group of groupBy(wanted, ({ span }) => `${span[0]} ${span.length}`).values()) {
      await this.runSpan(
        group.map(({ setting }) => setting),
        group[0].span,
      );
      this.course.onStep(this.spent);
    }
  }

  blocks(settings: readonly Setting[], rounds: readonly number[]): number[][] {
    return rounds.flatMap((round) =>
      this.instances[round].map((instance) => {
        if (!instance.isScored) this.scorePooled(instance);
        return settings.map((setting) => instance.trials.get(setting)!.cost);
      }),
    );
  }

  private lacking(setting: Setting, rounds: readonly number[]): number[] {
    return rounds.filter((round) => !this.roundsRun.get(setting)?.has(round));
  }

  private async runSpan(settings: readonly Setting[], span: readonly number[]): Promise<void> {
    const { firstSeed, study } = this.course;
    this.spent += this.price(settings, span);
    for (const each of settings) this.roundsRun.set(each, new Set([...(this.roundsRun.get(each) ?? []), ...span]));
    try {
      this.enter(settings, await study(settings, { firstSeed: firstSeed + span[0], runs: span.length }));
    } catch (error) {
      if (!(error instanceof EveryRunFailed)) throw error;
      for (const setting of settings) setting.error ??= error.first.message;
    }
  }

  private enter(settings: readonly Setting[], { runs, errors, counts }: Study): void {
    const { pairings, indicator, firstSeed } = this.course;
    const byLabel = new Map(settings.map((setting) => [setting.label, setting]));
    const problems = pairings.map(({ labels }) => problemKey(labels));
    for (const { algorithm, message } of errors) byLabel.get(algorithm)!.error ??= message;
    for (const run of runs) {
      const [round, problem] = [run.seed - firstSeed, problems.indexOf(problemKey(run))];
      this.instances[round] ??= problems.map(() => ({ trials: new Map(), isScored: true }));
      const [instance, objectives] = [this.instances[round][problem], pairings[problem].pooling?.objectives];
      const front = objectives && bestOf(objectives, Matrix.from(run.front!, objectives.length));
      instance.trials.set(byLabel.get(run.algorithm)!, { cost: costOf(run[indicator.name], indicator), front });
      instance.isScored = !front;
    }
    this.counts.computed += counts.computed;
    this.counts.read += counts.read;
  }

  /** A study's pooled scores compare only within that study, so all the instance's fronts get one reference anew. */
  private scorePooled(instance: Instance): void {
    const [{ indicator }, trials] = [this.course, [...instance.trials.values()]];
    const fronts = trials.map(({ front }) => front!);
    const reference = pooledReference(fronts, fronts[0].columns);
    for (const trial of trials) {
      trial.cost = costOf(measure([indicator], trial.front!, reference)[indicator.name], indicator);
    }
    instance.isScored = true;
  }
}

/** Whole numbers as rising runs with no gap. */
function spansOf(numbers: readonly number[]): number[][] {
  const sorted = numbers.toSorted((a, b) => a - b);
  const places = groupBy(range(sorted.length), (i) => sorted[i] - i);
  return [...places.values()].map((span) => span.map((i) => sorted[i]));
}
