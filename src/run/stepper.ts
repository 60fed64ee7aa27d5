import type { DrivenRun, Search, State } from '../core/algorithm';
import { InputError, quote } from '../core/errors';
import { copyOf } from '../core/fields';
import { LIMITS } from '../core/limits';
import { Matrix } from '../core/matrix';
import { Population } from '../core/population';
import type { Problem } from '../core/problem';
import { Random } from '../core/random';
import { toMatrix, toPopulation, toSolutions } from '../core/solutions';
import type { Box } from '../problems/box';
import { limitOf, limitReached, type Unit } from './budget';
import { RunLog } from './log';
import { badRows, checkSearch, checkState } from './search-faults';
import type { RunSettings } from './settings';

/** An algorithm that evaluates each point by itself needs one request for each member of its population. */
const MOST_REQUESTS_IN_AN_ITERATION = 10 * LIMITS.populationSize;

/** Thrown into a search that goes on reporting once the run is over, and so would never give control back. */
const OVER = Symbol('the run is over');

/** The one owner of a run's budget. It asks the algorithm for points and tells it their values, evaluating none. */
export class Stepper {
  readonly log = new RunLog();
  private readonly run: DrivenRun & { iteration: number; evaluations: number; progress: number };
  private readonly search: Search;
  /** Those that have not yet taken a row. */
  private readonly startingPoints: number[][];
  private asked: Matrix | undefined;
  /** Whether the algorithm asked in rows, and so expects a list of solutions. */
  private isInRows = false;
  private origin: string | undefined;
  private requests = 0;
  private lastArchive: Population | undefined;
  private evaluationsAtLastReport = 0;

  constructor(
    problem: Problem,
    box: Box,
    private readonly settings: RunSettings,
    private readonly onReport: (state: State, iteration: number, evaluations: number, isLast: boolean) => void,
  ) {
    this.startingPoints = (problem.startingPoints ?? []).map((x) => box.encode(x));
    this.run = {
      lower: box.lower,
      upper: box.upper,
      likeUnits: problem.likeUnits === true,
      objectiveCount: problem.objectives.length,
      populationSize: settings.populationSize,
      // Its own copy, so that a part which changes an option changes no other run.
      options: copyOf(settings.options),
      random: new Random(settings.seed),
      iteration: 0,
      evaluations: 0,
      progress: 0,
      log: (name, value) => this.log.add(name, value),
      evaluate: this.exchange.bind(this) as DrivenRun['evaluate'],
      isStopping: () => this.stoppedBy !== undefined,
      report: (state) => this.report(state),
    };
    this.search = checkSearch(settings.algorithm.name, settings.algorithm.search(this.run));
    this.advance();
  }

  get evaluations(): number {
    return this.run.evaluations;
  }

  /** The limit of the stop rule that the run has reached, if any. */
  get stoppedBy(): Unit | undefined {
    const { budget } = this.settings;
    const unit = limitReached(budget, this.spent);
    return unit && budget.stop?.[unit] !== undefined ? unit : undefined;
  }

  private get spent(): Record<Unit, number> {
    return { iterations: this.run.iteration, evaluations: this.run.evaluations };
  }

  /** What the algorithm held when the run ended. */
  get finalArchive(): Population | undefined {
    return this.lastArchive;
  }

  /** The points to evaluate next, cut to the budget, or undefined when the run is over. */
  ask(): Matrix | undefined {
    const left = limitOf(this.settings.budget, 'evaluations') - this.run.evaluations;
    return this.asked && this.asked.rows > left ? this.asked.slice(0, left) : this.asked;
  }

  /** Takes the points of the last `ask`, evaluated, and the calls that they took, retries included. */
  tell(evaluated: Population, calls: number): void {
    const { run, asked } = this;
    if (!asked) throw new Error('the run is over');
    const { unit, amount } = this.settings.budget;
    const before = run.evaluations;
    run.evaluations += calls;
    if (unit === 'evaluations') run.progress = run.evaluations / amount;
    const cut = evaluated.length < asked.rows && asked.slice(evaluated.length, asked.rows);
    const all = cut ? evaluated.concat(unevaluated(cut, run.objectiveCount)) : evaluated;
    const origin = this.origin ?? (run.iteration === 0 ? 'start' : 'breeding');
    for (let i = 0; i < all.ids.length; i++) {
      all.ids[i] = before + i + 1;
      all.origins[i] = origin;
    }
    this.origin = undefined;
    this.advance(this.isInRows ? toSolutions(all) : all);
  }

  private *exchange(points: Matrix, origin?: string): Search<Population> {
    if (origin !== undefined && typeof origin !== 'string') {
      throw new InputError(`run.evaluate takes a list of rows, and then a text for their origin, got ${quote(origin)}`);
    }
    this.origin = origin;
    return yield points;
  }

  private advance(evaluated?: unknown): void {
    const { name } = this.settings.algorithm;
    const { value, done } = this.resume(evaluated);
    this.asked = undefined;
    if (this.lastArchive) return;
    if (done) {
      const advice = 'Loop with while (true), and call run.report in each iteration: the run ends the loop';
      throw new InputError(
        `the search of ${name} ended in iteration ${this.run.iteration}, before its budget. ${advice}`,
      );
    }
    if (++this.requests > MOST_REQUESTS_IN_AN_ITERATION) {
      const fault = `${name} called run.evaluate over ${MOST_REQUESTS_IN_AN_ITERATION} times in one iteration`;
      throw new InputError(`${fault}. End each iteration with run.report({ archive })`);
    }
    const points = toMatrix(value, this.run.lower.length);
    if (!points) throw badRows(name, value, this.run.lower.length);
    this.isInRows = points !== value;
    this.asked = this.clamp(points);
    this.startingPoints.splice(0, points.rows).forEach((position, i) => points.row(i).set(position));
  }

  private resume(evaluated: unknown): IteratorResult<unknown> {
    try {
      return this.search.next(evaluated);
    } catch (error) {
      if (error !== OVER) throw error;
      return { done: true, value: undefined };
    }
  }

  private report(state: State): void {
    if (this.lastArchive) throw OVER;
    const { run } = this;
    checkState(this.settings.algorithm.name, state);
    const { unit, amount } = this.settings.budget;
    const isLast = limitReached(this.settings.budget, this.spent) !== undefined;
    if (!isLast && unit === 'evaluations' && run.evaluations === this.evaluationsAtLastReport) {
      throw new InputError(
        `${this.settings.algorithm.name} evaluated nothing in iteration ${run.iteration}, so it would never end`,
      );
    }
    this.evaluationsAtLastReport = run.evaluations;
    this.requests = 0;
    this.log.endIteration(run.iteration, run.evaluations);
    this.onReport(state, run.iteration, run.evaluations, isLast);
    if (isLast) this.lastArchive = toPopulation(state.archive, run.lower.length, run.objectiveCount).clone();
    else run.iteration++;
    if (unit === 'iterations') run.progress = run.iteration / Math.max(1, amount);
  }

  private clamp(points: Matrix): Matrix {
    const { lower, upper, iteration } = this.run;
    const { data, columns } = points;
    for (let start = 0; start < data.length; start += columns) {
      for (let j = 0; j < columns; j++) {
        const value = data[start + j];
        if (value < lower[j]) data[start + j] = lower[j];
        else if (value > upper[j]) data[start + j] = upper[j];
        else if (Number.isNaN(value)) {
          throw new InputError(
            `${this.settings.algorithm.name} made a position with NaN in variable ${j + 1}, in iteration ${iteration}`,
          );
        }
      }
    }
    return points;
  }
}

function unevaluated(points: Matrix, objectiveCount: number): Population {
  const objectives = new Matrix(points.rows, objectiveCount);
  objectives.data.fill(Infinity);
  return new Population(points, objectives, new Float64Array(points.rows).fill(Infinity));
}
