import { power } from '../core/math';
import type { Budget } from './settings';

/** About `count` points of a budget, in its unit, from 0 to its end: every iteration at first, then geometrically. */
export function checkpoints({ unit, amount }: Budget, count: number, populationSize: number): number[] {
  const smallestStep = unit === 'iterations' ? 1 : populationSize;
  const points = [0];
  for (let at = 0; at < amount; points.push(at)) {
    const left = count - points.length;
    const geometric = left <= 1 ? amount : at > 0 ? Math.round(at * power(amount / at, 1 / left)) : 0;
    at = Math.min(amount, Math.max(at + smallestStep, geometric));
  }
  return points;
}
