// Section 1.1.1: the role index, RI = E + D. Each function gives a value for each member of a layout.
import { floats, integers } from '../../core/pool';
import type { Neighbours } from '../../pareto/distance-table';
import type { Layout } from './layout';
import type { SwarmRun } from './parts';

/** (5): smaller is better. */
export function roleIndices(layout: Layout, run: SwarmRun): Float64Array {
  const quality = qualities(layout, run);
  const indices = densities(layout, run);
  for (let i = 0; i < indices.length; i++) indices[i] += quality[i];
  return indices;
}

/** (4): D = 1 / (d⁽ᵏ⁾ + 2), over the whole set. */
export function densities({ members, densityDistances }: Layout, run: SwarmRun): Float64Array {
  if (members.length < 2) return new Float64Array(members.length);
  const k = Math.min(neighbourCount(run), members.length - 1);
  const { radii } = densityDistances.neighbours(k, 0, members.length);
  const density = floats(radii.length);
  for (let i = 0; i < radii.length; i++) density[i] = 1 / (radii[i] + 2);
  return density;
}

/** (3): E is the front number F, and F + 1 for an outlier. `onFactor` is told each outlier factor. */
export function qualities(layout: Layout, run: SwarmRun, onFactor?: (i: number, factor: number) => void): Int32Array {
  const { outlierTest, outlierThreshold, sparePioneers } = run.options;
  const k = neighbourCount(run);
  const quality = integers(layout.members.length);
  for (let front = 1; front < layout.starts.length; front++) {
    const start = layout.starts[front - 1];
    const end = layout.starts[front];
    quality.fill(front, start, end);
    if (end - start <= k || outlierTest === 'printed') continue;
    const neighbours = layout.outlierDistances.neighbours(k, start, end);
    const reach =
      run.options.reachability === 'printed' ? neighbours.radii : textbookReach(layout, start, neighbours, k);
    for (let i = 0; i < end - start; i++) {
      const factor = outlierFactor(i, reach, neighbours, k);
      onFactor?.(start + i, factor);
      if (factor > outlierThreshold && !(sparePioneers && isPioneer(layout, start, i, neighbours, k)))
        quality[start + i]++;
    }
  }
  return quality;
}

/** k of (5). */
function neighbourCount({ options, populationSize }: SwarmRun): number {
  return options.neighbours === 'auto' ? Math.floor(Math.sqrt(populationSize)) : options.neighbours;
}

/** (1): the mean of ρⱼ / ρᵢ over the neighbours. `reach` is 1 / ρ, which (2) as printed makes d⁽ᵏ⁾ itself. */
function outlierFactor(i: number, reach: Float64Array, { indices }: Neighbours, k: number): number {
  let sum = 0;
  for (let n = i * k; n < (i + 1) * k; n++) {
    const other = reach[indices[n]];
    sum += other === reach[i] ? 1 : reach[i] / other;
  }
  return sum / k;
}

/** 1 / ρ of (2) as Breunig et al. (2000) have it, with the neighbour's d⁽ᵏ⁾. */
function textbookReach(
  { outlierDistances }: Layout,
  start: number,
  { indices, radii }: Neighbours,
  k: number,
): Float64Array {
  return radii.map((_, i) => {
    let sum = 0;
    for (const j of indices.subarray(i * k, (i + 1) * k)) {
      sum += Math.max(radii[j], Math.sqrt(outlierDistances.squared(start + i, start + j)));
    }
    return sum / k;
  });
}

/** Whether a member's objectives sum to no more than its neighbours' do on average: it is alone because it is ahead. */
function isPioneer({ objectives }: Layout, start: number, i: number, { indices }: Neighbours, k: number): boolean {
  let lead = 0;
  for (let n = i * k; n < (i + 1) * k; n++) {
    for (let m = 0; m < objectives.columns; m++)
      lead += objectives.get(start + indices[n], m) - objectives.get(start + i, m);
  }
  return lead >= 0;
}
