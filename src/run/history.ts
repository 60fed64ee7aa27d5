import type { Budget, State } from '../core/algorithm';
import { power } from '../core/math';
import { Matrix } from '../core/matrix';
import { objectivesOf, type Population } from '../core/population';
import { nonDominated } from '../pareto/sort';
import type { Box } from '../problems/box';
import type { RunSettings } from './settings';
import type { Snapshot } from './types';

export interface Observers {
  /** When snapshots are taken: at every iteration, or about this many times, densest early. */
  readonly snapshots?: boolean | number;
  /** Takes the snapshots in place of the result's history. The front is in the user's signs. */
  readonly onSnapshot?: (snapshot: { iteration: number; evaluations: number; front: Matrix }) => void;
  /** Told the budget spent after each iteration, with a way to read the front, which is costly. */
  readonly onProgress?: (done: number, front: () => Matrix) => void;
  readonly signal?: AbortSignal;
}

/** Puts what the algorithm holds into the user's terms, for observers, the history and the result. */
export class Reporter {
  readonly history: Snapshot[] = [];
  iterations = 0;
  private readonly due: number[];

  constructor(
    private readonly box: Box,
    private readonly signs: readonly number[],
    private readonly settings: RunSettings,
    private readonly observers: Observers,
  ) {
    const { snapshots } = observers;
    const { budget, populationSize } = settings;
    this.due = typeof snapshots === 'number' ? snapshotTimes(budget, snapshots, populationSize).reverse() : [];
  }

  report(state: State, iteration: number, evaluations: number, isLast: boolean): void {
    const { due, history } = this;
    const { snapshots = false, onSnapshot, onProgress } = this.observers;
    const done = this.settings.budget.unit === 'iterations' ? iteration : evaluations;
    const front = (): Matrix => this.inUserSigns(this.bestOf(state.archive).objectives);
    let isDue = snapshots === true || (isLast && snapshots !== false);
    for (; due.length > 0 && due[due.length - 1] <= done; due.pop()) isDue = true;
    if (isDue && onSnapshot) onSnapshot({ iteration, evaluations, front: front() });
    else if (isDue) history.push({ iteration, evaluations, front: front().toArrays(), ...this.swarmOf(state) });
    this.iterations = iteration;
    onProgress?.(done, front);
  }

  /** The non-dominated feasible members. Of those that round to the same integers and choices, only the first. */
  bestOf(archive: Population): Population {
    const best = nonDominated(archive.objectives, archive.violations).filter((i) => archive.violations[i] === 0);
    if (this.box.discrete.length === 0) return archive.select(best);
    const seen = new Set<string>();
    return archive.select(
      best.filter((i) => {
        const design = JSON.stringify(this.box.decode(archive.positions.row(i)));
        return !seen.has(design) && seen.add(design);
      }),
    );
  }

  inUserSigns({ rows, columns, data }: Matrix): Matrix {
    return new Matrix(
      rows,
      columns,
      data.map((value, at) => value * this.signs[at % columns]),
    );
  }

  private swarmOf({ swarm }: State): Pick<Snapshot, 'swarm'> {
    if (!swarm) return {};
    const particles = swarm().filter(({ violation }) => violation < Infinity);
    const objectives = this.inUserSigns(objectivesOf(particles, this.signs.length)).toArrays();
    return { swarm: particles.map(({ role }, i) => ({ objectives: objectives[i], ...(role && { role }) })) };
  }
}

/** About `count` points of a budget, in its unit, from 0 to its end: every iteration at first, then geometrically. */
export function snapshotTimes({ unit, amount }: Budget, count: number, populationSize: number): number[] {
  const smallestStep = unit === 'iterations' ? 1 : populationSize;
  const points = [0];
  for (let at = 0; at < amount; points.push(at)) {
    const left = count - points.length;
    const geometric = left <= 1 ? amount : at > 0 ? Math.round(at * power(amount / at, 1 / left)) : 0;
    at = Math.min(amount, Math.max(at + smallestStep, geometric));
  }
  return points;
}
