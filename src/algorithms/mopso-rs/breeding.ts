// Section 1.5: the archive's own search.
import { times } from '../../core/math';
import type { Matrix } from '../../core/matrix';
import { positionsOf } from '../../core/population';
import { crossover } from '../../operators/crossover';
import { polynomialMutation } from '../../operators/mutation';
import type { ArchiveMember, SwarmRun } from './parts';

/** N children of uniformly drawn pairs, by simulated binary crossover and polynomial mutation. */
export function breed(archive: readonly ArchiveMember[], run: SwarmRun): Matrix {
  const [crossoverIndex, mutationIndex] = run.options.breedingIndices;
  return polynomialMutation(crossArchive(archive, run, crossoverIndex), run, mutationIndex);
}

export function crossArchive(archive: readonly ArchiveMember[], run: SwarmRun, index: number): Matrix {
  const { populationSize, lower, random } = run;
  const drawParents = (): Matrix => {
    const parents = times(Math.ceil(populationSize / 2), () => random.pick(archive));
    return positionsOf(parents, lower.length);
  };
  return crossover(drawParents(), drawParents(), random, index).slice(0, populationSize);
}
