// When a run ends: at the end of its budget, or earlier by a stop rule.
import { z } from 'zod';
import type { Budget, StopRule } from '../core/algorithm';
import { wholeNumber } from '../core/check';
import { stated } from '../core/fields';
import { LIMITS } from '../core/limits';

export type Unit = Budget['unit'];

const UNITS = ['iterations', 'evaluations'] as const;
const DEFAULT_ITERATIONS = 1000;

export const amountFields = {
  iterations: wholeNumber(0, LIMITS.iterations).optional(),
  evaluations: wholeNumber(1, LIMITS.evaluations).optional(),
};

export const stopSchema = z.strictObject(amountFields);

/** A limit that the budget reaches first is left out, so that the run keeps the key of one without it. */
export function budgetOf({ iterations, evaluations, stop }: StopRule & { stop?: StopRule }): Budget {
  const unit = evaluations === undefined ? 'iterations' : 'evaluations';
  const amount = evaluations ?? iterations ?? DEFAULT_ITERATIONS;
  const limits = stated({ ...stop, [unit]: (stop?.[unit] ?? amount) < amount ? stop![unit] : undefined });
  return { unit, amount, ...(Object.keys(limits).length > 0 && { stop: limits }) };
}

/** The most that a run may spend in this unit. */
export function limitOf(budget: Budget, unit: Unit): number {
  return budget.stop?.[unit] ?? (budget.unit === unit ? budget.amount : Infinity);
}

/** The unit whose limit a run has reached, if any. Evaluations come first, as their limit may cut an iteration short. */
export function limitReached(budget: Budget, spent: Record<Unit, number>): Unit | undefined {
  return UNITS.findLast((unit) => spent[unit] >= limitOf(budget, unit));
}

/** How long the run is expected to be, for progress and for the times of snapshots. */
export function horizonOf(budget: Budget): Budget {
  const unit = UNITS.find((each) => budget.stop?.[each] !== undefined) ?? budget.unit;
  return { unit, amount: limitOf(budget, unit) };
}
