// Which runs of a plan are done, and where each came from.
import { messageOf } from '../core/errors';
import { groupBy } from '../core/math';
import type { Indicator, Scores } from '../indicators/indicator';
import { scoreFront } from './execute/measure';
import type { Task } from './execute/tasks';
import { idOf } from './plan/key';
import { builtInsOf } from './plan/measures';
import type { Pairing } from './plan/resolve';
import { dealRuns, type Shard } from './plan/schedule';
import { witnessOf } from './staleness';
import type { Folder } from './folder';
import type { Measured, Outcome } from './store/outcome';
import { type Computed, type Store, THIS_MACHINE } from './store/store';
import type { StudyError, StudyRun } from './types';

export class Ledger {
  /** By pairing and then by seed, with gaps. */
  readonly rows: StudyRun[][];
  readonly errors: StudyError[][];
  /** What was thrown for each of them. */
  readonly thrown = new WeakMap<StudyError, unknown>();
  readonly counts = { computed: 0, read: 0 };
  /** Less than the plan's in a shard. */
  total: number;
  done = 0;
  failed = 0;

  constructor(
    readonly pairings: readonly Pairing[],
    private readonly seeds: readonly number[],
    private readonly sources: readonly Store[],
    private readonly folder?: Folder,
    /** The pairings whose code has changed. Their new runs must not vouch for the old ones. */
    private readonly stale: ReadonlyMap<Pairing, unknown> = new Map(),
  ) {
    this.rows = pairings.map(() => []);
    this.errors = pairings.map(() => []);
    this.total = pairings.length * seeds.length;
  }

  /**
   * Enters the runs that a store holds, and gives a task for each of the others. `onDone` is called after a task.
   * Another shard's runs count only where the study's own folder has them.
   */
  readStored(onDone: () => void, shard?: Shard): Task[] {
    const tasks: Task[] = [];
    const groups = [...this.pairingsByKey()].map(([key, twins]) => ({ key, twins, pairing: this.pairings[twins[0]] }));
    const distinct = groups.map(({ pairing }) => pairing);
    const dealt = shard && dealRuns(distinct, this.seeds.length, shard);
    for (const [group, { key, twins, pairing }] of groups.entries()) {
      this.seeds.forEach((seed, repeat) => {
        const isOurs = dealt?.[group][repeat] ?? true;
        const sources = isOurs ? this.sources : [];
        const stored = typeof key === 'string' ? this.find(key, pairing, seed, sources) : undefined;
        if (stored && lackedBy(stored.outcome, pairing).length === 0) {
          this.counts.read += twins.length;
          return this.enter(twins, repeat, stored.outcome);
        }
        if (!isOurs) return void (this.total -= twins.length);
        const kept = typeof key === 'string' ? this.findFront(key, pairing, seed) : undefined;
        tasks.push(this.taskFor(twins, repeat, onDone, kept));
      });
    }
    return tasks;
  }

  private taskFor(twins: readonly number[], repeat: number, onDone: () => void, kept?: Computed): Task {
    const [pairing, seed] = [this.pairings[twins[0]], this.seeds[repeat]];
    const fail = (error: unknown): void => {
      const message = messageOf(error);
      for (const i of twins) {
        this.errors[i][repeat] = { ...this.pairings[i].labels, seed, message };
        this.thrown.set(this.errors[i][repeat], error);
      }
      this.failed += twins.length;
      this.done += twins.length;
      onDone();
    };
    const finish = ({ witness: ofRun, ...given }: Measured, on = kept?.on ?? THIS_MACHINE): void => {
      const witness = kept || this.stale.has(pairing) ? kept?.witness : witnessOf(pairing, seed, ofRun);
      const { front, ...outcome } = given;
      try {
        Object.assign(outcome, scoreFront(front!, lackedBy(given, pairing), pairing.problem, pairing.measures));
      } catch (error) {
        // With its front, so that a mended indicator needs no second run.
        if (!kept) this.save(pairing, seed, { outcome: given, on, witness });
        return fail(error);
      }
      if (pairing.measures.front) Object.assign(outcome, { front });
      this.save(pairing, seed, { outcome, on, witness });
      this.counts[kept ? 'read' : 'computed']++;
      this.counts.read += twins.length - 1;
      this.enter(twins, repeat, outcome);
      onDone();
    };
    return { pairing, seed, kept, finish, fail };
  }

  /** Pairings that differ only in their labels share their runs. One that has no setup stands alone. */
  private pairingsByKey(): Map<string | number, number[]> {
    const keys = this.pairings.map(({ setup }, i) => (setup ? idOf(setup) : i));
    return groupBy(keys.keys(), (i) => keys[i]);
  }

  private find(setup: string, pairing: Pairing, seed: number, sources: readonly Store[]): Computed | undefined {
    const own = this.folder?.store.find(setup, seed, pairing.measures);
    if (own) return own;
    for (const source of sources) {
      const found = source.find(setup, seed, pairing.measures);
      if (!found) continue;
      // Copied, so that the folder opens by itself.
      this.save(pairing, seed, found);
      return found;
    }
    return undefined;
  }

  private findFront(setup: string, { measures }: Pairing, seed: number): Computed | undefined {
    return [this.folder?.store, ...this.sources].map((store) => store?.findFront(setup, seed, measures)).find(Boolean);
  }

  private save({ setup, measures }: Pairing, seed: number, run: Computed): void {
    if (setup) this.folder?.append(this.folder.store.entriesFor(setup, seed, measures, run));
  }

  private enter(twins: readonly number[], repeat: number, outcome: Outcome): void {
    for (const i of twins) this.rows[i][repeat] = { ...this.pairings[i].labels, seed: this.seeds[repeat], ...outcome };
    this.done += twins.length;
  }
}

/** The indicators that a run is still to be scored by. A pool's scores wait for all its runs. */
function lackedBy(outcome: Scores, { measures, pooling, ownIndicators }: Pairing): Indicator[] {
  return pooling
    ? []
    : [...builtInsOf(measures), ...ownIndicators].filter(({ name }) => typeof outcome[name] !== 'number');
}
