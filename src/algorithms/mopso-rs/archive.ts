// Section 1.5: archive maintenance.
import { range } from '../../core/math';
import { floats } from '../../core/pool';
import { Member, Population, type Solution } from '../../core/population';
import { ascending } from '../../pareto/sort';
import { layOut, sortIntoFronts } from './layout';
import type { ArchiveMember, SwarmRun } from './parts';
import { densities, qualities, roleIndices } from './role-index';

/** (11, 12): H is the candidates with RI < 2. Too many are thinned, and too few are joined by the next best. */
export function maintain(candidates: readonly Solution[], run: SwarmRun): readonly Solution[] {
  const capacity = run.populationSize;
  const fronts = sortIntoFronts(candidates, run, run.options.dropDuplicates);
  if (fronts.length === 0) return candidates.slice(-capacity);
  if (fronts[0].length > capacity) {
    // D is at most ½, so RI < 2 means E = 1, which only the first front can have.
    const first = layOut([fronts[0]], run);
    const quality = qualities(first, run);
    const best = range(quality.length).filter((i) => quality[i] === 1);
    if (best.length >= capacity) {
      return first.densityDistances.truncate(best, capacity, run.options.truncationTies).map((i) => first.members[i]);
    }
  }
  const all = layOut(fronts, run);
  return ascending(roleIndices(all, run))
    .slice(0, capacity)
    .map((i) => all.members[i]);
}

/** The kept solutions in flat arrays of their own, so that the batches they came from can be freed. */
export class Archive {
  readonly population: Population;
  readonly members: readonly ArchiveMember[];
  private densities: Float64Array | undefined;

  constructor(
    solutions: readonly Solution[],
    private readonly run: SwarmRun,
  ) {
    this.population = Population.of(solutions, run.lower.length, run.objectiveCount);
    this.members = solutions.map((_, index) => new Resident(this, index));
  }

  /** Computed when first read, since breeding does not read it. */
  densityAt(index: number): number {
    if (!this.densities) {
      const layout = layOut(sortIntoFronts(this.members, this.run), this.run);
      const byIndex = floats(this.members.length).fill(Infinity);
      densities(layout, this.run).forEach((density, i) => (byIndex[(layout.members[i] as Resident).index] = density));
      this.densities = byIndex;
    }
    return this.densities[index];
  }
}

class Resident extends Member implements ArchiveMember {
  constructor(
    private readonly archive: Archive,
    index: number,
  ) {
    super(archive.population, index);
  }

  get density(): number {
    return this.archive.densityAt(this.index);
  }
}
