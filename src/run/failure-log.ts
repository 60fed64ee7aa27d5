import type { Value } from '../core/problem';
import type { Box } from '../problems/box';
import { type Batch, type Failure, violationOf } from './batch';
import { ConstraintLog } from './constraint-log';
import type { Result, Sample } from './types';

const MOST_CAUSES = 20;
const OTHER_CAUSES = 'other causes';

/** What a run remembers of its finished batches. It reads each in row order, so arrival order leaves no trace. */
export class FailureLog {
  failures = 0;
  firstFailure: (Failure & { x: Value[] }) | undefined;
  /** Undefined once a point has been feasible. */
  leastViolating: Result['leastViolating'];
  readonly constraints: ConstraintLog;
  sample: Sample | undefined;
  private hasFeasible = false;
  private readonly causes = new Map<string, Result['failureCauses'][number]>();

  constructor(
    private readonly box: Box,
    private readonly signs: readonly number[],
    constraintCount: number,
  ) {
    this.constraints = new ConstraintLog(constraintCount);
  }

  add(batch: Batch): void {
    const { population, constraints, failures } = batch;
    if (failures) for (const row of batch.failedRows()) this.count(failures.get(row)!, this.xOf(batch, row));
    this.sample ??= this.sampleOf(batch);
    if (!constraints) return;
    for (let row = 0; row < population.length; row++) {
      const violation = population.violations[row];
      if (violation === 0) {
        this.constraints.add(population, constraints, row);
        this.hasFeasible = true;
        this.leastViolating = undefined;
      } else if (!this.hasFeasible && violation < this.leastViolation()) {
        const values = Array.from(constraints.row(row));
        this.leastViolating = {
          variables: this.xOf(batch, row),
          objectives: Array.from(population.objectives.row(row), (value, m) => value * this.signs[m]),
          constraints: values,
          violation: violationOf(values),
        };
      }
    }
  }

  failureCauses(): Result['failureCauses'] {
    return [...this.causes.values()].sort((a, b) => b.count - a.count);
  }

  /** As the algorithm sees it, so that a failed point never counts as less. */
  private leastViolation(): number {
    return this.leastViolating ? Math.min(this.leastViolating.violation, Number.MAX_VALUE) : Infinity;
  }

  /** The last row that succeeded, since the first may be the user's own points, which are often round numbers. */
  private sampleOf(batch: Batch): Sample | undefined {
    const { objectives, violations } = batch.population;
    const row = violations.findLastIndex((violation) => violation < Infinity);
    if (row < 0) return undefined;
    const values = Array.from(objectives.row(row), (value, m) => value * this.signs[m]);
    return { x: this.xOf(batch, row), values: [...values, ...(batch.constraints?.row(row) ?? [])] };
  }

  private count(failure: Failure, x: Value[]): void {
    this.failures++;
    this.firstFailure ??= { ...failure, x };
    const { causes } = this;
    const cause = causes.has(failure.cause) || causes.size < MOST_CAUSES ? failure.cause : OTHER_CAUSES;
    if (!causes.has(cause)) causes.set(cause, { cause, count: 0, x });
    causes.get(cause)!.count++;
  }

  private xOf({ population }: Batch, row: number): Value[] {
    return this.box.decode(population.positions.row(row));
  }
}
