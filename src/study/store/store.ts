// A store's content in memory.
import { InputError } from '../../core/errors';
import { idOf, type Setup } from '../plan/key';
import type { Manifest } from '../plan/manifest';
import type { Measures } from '../plan/measures';
import type { Axis, StoredRun, StoreEntry } from './format';
import type { Outcome } from './outcome';

/** A run's outcome, with the Node version and processor kind that computed it. */
export interface Computed {
  readonly outcome: Outcome;
  readonly on: string;
}

export const THIS_MACHINE = `node ${process.versions.node} ${process.arch}`;

const SCORES = ['igd', 'hv', 'igdPlus'] as const;

export class Store {
  /** The study that was last started here. */
  manifest?: Manifest;
  readonly setups = new Map<string, Setup>();
  private readonly axes = new Map<string, Axis>();
  /** A key has several runs only where machines disagree on its result. */
  private readonly runs = new Map<string, StoredRun[]>();

  add(entry: StoreEntry): void {
    if ('run' in entry) this.addRun(entry.run);
    else if ('setup' in entry) this.setups.set(entry.id, entry.setup);
    else if ('axis' in entry) this.axes.set(entry.id, entry.axis);
    else this.manifest = entry.study;
  }

  private addRun(run: StoredRun): void {
    if (!this.setups.has(run.setup)) throw new InputError(`no earlier line defines the setup ${run.setup}`);
    for (const { axis, igd } of Object.values(run.curves ?? {})) {
      if (this.axes.get(axis)?.iterations.length === igd.length) continue;
      throw new InputError(`no earlier line defines an axis ${axis} of ${igd.length} points`);
    }
    const key = `${run.setup} ${run.seed}`;
    const known = this.runs.get(key) ?? [];
    const twin = known.find(({ igd, evaluations }) => Object.is(igd, run.igd) && evaluations === run.evaluations);
    // The same run measured again adds to what was kept.
    if (twin) Object.assign(twin, run, twin.curves && { curves: { ...twin.curves, ...run.curves } });
    else this.runs.set(key, [...known, run]);
  }

  /** The run with exactly these measures, as computing it would give, if the store has at least those. */
  find(setup: string, seed: number, measures: Measures): Computed | undefined {
    const { curvePoints } = measures;
    const serves = (run: StoredRun): unknown =>
      SCORES.every((name) => !measures[name] || run[name] !== undefined) &&
      (!curvePoints || run.curves?.[curvePoints]) &&
      (!measures.front || run.front);
    const run = this.runs.get(`${setup} ${seed}`)?.find(serves);
    if (!run) return undefined;

    const outcome: Outcome = { evaluations: run.evaluations, failures: run.failures, igd: run.igd ?? null, hv: null };
    if (measures.hv) Object.assign(outcome, { hv: run.hv }, run.hvEstimate && { hvEstimate: run.hvEstimate });
    if (measures.igdPlus) outcome.igdPlus = run.igdPlus;
    if (run.failureCauses) outcome.failureCauses = run.failureCauses;
    if (run.leastViolation !== undefined) outcome.leastViolation = run.leastViolation;
    if (curvePoints) {
      const { axis, igd } = run.curves![curvePoints];
      const { iterations, evaluations } = this.axes.get(axis)!;
      outcome.curve = { iterations: [...iterations], evaluations: [...evaluations], igd };
    }
    if (measures.front) outcome.front = run.front;
    return { outcome, on: run.on };
  }

  /** What must be added for `find` to give this run. */
  entriesFor(setup: Setup, seed: number, { curvePoints }: Measures, { outcome, on }: Computed): StoreEntry[] {
    const { curve, igd, hv, ...rest } = outcome;
    const run: StoredRun = { setup: idOf(setup), seed, on, ...rest, igd: igd ?? undefined, ...(hv !== null && { hv }) };
    const entries: StoreEntry[] = this.setups.has(run.setup) ? [] : [{ setup, id: run.setup }];
    if (curve) {
      const axis = { iterations: curve.iterations, evaluations: curve.evaluations };
      const id = idOf(axis);
      if (!this.axes.has(id)) entries.push({ axis, id });
      run.curves = { [curvePoints!]: { axis: id, igd: curve.igd } };
    }
    return [...entries, { run }];
  }

  /** Everything, in an order that does not depend on when it was added. */
  *entries(): Generator<StoreEntry> {
    if (this.manifest) yield { study: this.manifest, id: idOf(this.manifest) };
    for (const id of [...this.setups.keys()].sort()) yield { setup: this.setups.get(id)!, id };
    for (const id of [...this.axes.keys()].sort()) yield { axis: this.axes.get(id)!, id };
    const runs = [...this.runs.values()].flat();
    runs.sort((a, b) => (a.setup === b.setup ? a.seed - b.seed : a.setup < b.setup ? -1 : 1));
    for (const run of runs) yield { run };
  }
}
