// What a study is made of, as plain data. A store keeps it, so a folder opens without the code that filled it.
import type { Budget } from '../../core/algorithm';
import { hasApproximateFront } from '../../problems/benchmark';
import { idOf } from './key';
import type { Measures, Pooling } from './measures';
import type { Pairing } from './resolve';
import type { Labels, PlanRecord } from './types';

export interface PairingManifest extends Labels {
  readonly variables: number;
  readonly populationSize: number;
  readonly budget: Budget;
  /** The id of its setup, if it has one. */
  readonly setup?: string;
  readonly measures: Measures;
  /** Only where no front is known. */
  readonly pooling?: Pooling;
  readonly isApproximate?: true;
  readonly notes: readonly string[];
}

export interface Manifest {
  readonly plan: PlanRecord;
  readonly pairings: readonly PairingManifest[];
  /** Whether the plan holds objects, which no plan.json can state. */
  readonly holdsCode?: true;
}

export function manifestOf(plan: PlanRecord, pairings: readonly Pairing[]): Manifest {
  return {
    plan,
    pairings: pairings.map(
      ({ labels, problem, settings: { populationSize, budget, notes }, measures, setup, pooling }) => {
        const variables = problem.variables.length;
        const isCurveless = pooling && plan.keep?.curves !== undefined;
        const all = [
          ...notes,
          ...(isCurveless ? [`${labels.problem} has no known front, so no curves are kept.`] : []),
        ];
        const scoring = { measures, pooling, isApproximate: hasApproximateFront(problem) || undefined };
        return { ...labels, variables, populationSize, budget, setup: setup && idOf(setup), ...scoring, notes: all };
      },
    ),
  };
}
