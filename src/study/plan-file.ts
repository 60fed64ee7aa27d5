import { InputError } from '../core/errors';
import { readJson } from '../files/json';
import { idOf } from './key';
import { resolvePlan } from './plan';
import { STUDY_LIMITS } from './plan-schema';
import type { Plan, PlanRecord } from './types';

export const PLAN_FILE = 'plan.json';

/** The plan in a JSON file, checked. A fault is named by file and field. */
export function readPlan(path: string): Plan {
  const given = readJson(path, STUDY_LIMITS.planMegabytes);
  try {
    return resolvePlan(given).record;
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

/** Whether the file states this plan, however it is laid out or abbreviated. */
export function holdsPlan(path: string, plan: PlanRecord): boolean {
  try {
    return idOf(readPlan(path)) === idOf(plan);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
