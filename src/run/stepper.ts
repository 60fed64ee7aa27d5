import type { DrivenRun, Search, State } from '../core/algorithm';
import { InputError } from '../core/errors';
import { Matrix } from '../core/matrix';
import { Population } from '../core/population';
import type { Problem } from '../core/problem';
import { Random } from '../core/random';
import type { Box } from '../problems/box';
import { limitOf, limitReached, type Unit } from './budget';
import type { RunSettings } from './settings';

/** The one owner of a run's budget. It asks the algorithm for points and tells it their values, evaluating none. */
export class Stepper {
  private readonly run: DrivenRun & { iteration: number; evaluations: number; progress: number };
  private readonly search: Search;
  /** Those that have not yet taken a row. */
  private readonly startingPoints: number[][];
  private asked: Matrix | undefined;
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
      options: settings.options,
      random: new Random(settings.seed),
      iteration: 0,
      evaluations: 0,
      progress: 0,
      evaluate: exchange,
      isStopping: () => this.stoppedBy !== undefined,
      report: (state) => this.report(state),
    };
    this.search = settings.algorithm.search(this.run);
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
    run.evaluations += calls;
    if (unit === 'evaluations') run.progress = run.evaluations / amount;
    const cut = evaluated.length < asked.rows && asked.slice(evaluated.length, asked.rows);
    this.advance(cut ? evaluated.concat(unevaluated(cut, run.objectiveCount)) : evaluated);
  }

  private advance(evaluated?: Population): void {
    const { value } = evaluated ? this.search.next(evaluated) : this.search.next();
    this.asked = this.lastArchive ? undefined : this.clamp(value);
    if (this.asked && this.startingPoints.length > 0) {
      this.startingPoints.splice(0, value.rows).forEach((position, i) => value.row(i).set(position));
    }
  }

  private report(state: State): void {
    if (this.lastArchive) return;
    const { run } = this;
    const { unit, amount } = this.settings.budget;
    const isLast = limitReached(this.settings.budget, this.spent) !== undefined;
    if (!isLast && unit === 'evaluations' && run.evaluations === this.evaluationsAtLastReport) {
      throw new InputError(
        `${this.settings.algorithm.name} evaluated nothing in iteration ${run.iteration}, so it would never end`,
      );
    }
    this.evaluationsAtLastReport = run.evaluations;
    this.onReport(state, run.iteration, run.evaluations, isLast);
    if (isLast) this.lastArchive = state.archive.clone();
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

function* exchange(points: Matrix): Search<Population> {
  return yield points;
}

function unevaluated(points: Matrix, objectiveCount: number): Population {
  const objectives = new Matrix(points.rows, objectiveCount);
  objectives.data.fill(Infinity);
  return new Population(points, objectives, new Float64Array(points.rows).fill(Infinity));
}
