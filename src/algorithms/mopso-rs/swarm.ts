// What a particle carries from one iteration to the next: its velocity and its personal best.
import { range } from '../../core/math';
import { Matrix } from '../../core/matrix';
import { Member, Population, positionsOf, type Role, ROLES, type Solution } from '../../core/population';
import { winsByDominance } from '../../operators/flight';
import type { Move, Particle, SwarmRun } from './parts';

/** A candidate for the next swarm. A moved particle has the role that it flew with, and a child is a follower. */
export class Flyer extends Member implements Particle {
  role: Role = 'follower';
  best: Solution = this;

  constructor(
    population: Population,
    index: number,
    readonly velocity: Float64Array,
  ) {
    super(population, index);
  }
}

/** New points start at rest, each its own personal best. */
export function atRest(population: Population): Flyer[] {
  const rest = new Float64Array(population.positions.columns);
  return range(population.length).map((index) => new Flyer(population, index, rest));
}

export class Swarm {
  readonly particles: Flyer[] = [];
  private readonly bests: Population;

  constructor(
    byRole: Record<Role, readonly Flyer[]>,
    private readonly run: SwarmRun,
  ) {
    const bests = byRole.elite.concat(byRole.ordinary, byRole.follower).map(({ best }) => best);
    // Copied, so that an old personal best does not keep its whole batch in memory.
    this.bests = Population.of(bests, run.lower.length, run.objectiveCount);
    for (const role of ROLES) {
      for (const { population, index, velocity } of byRole[role]) {
        const particle = new Flyer(population, index, velocity);
        particle.role = role;
        particle.best = this.bests.at(this.particles.length);
        this.particles.push(particle);
      }
    }
  }

  /** A move for each particle. Their positions are the rows of `positions`. */
  takeOff(guides: readonly Solution[]): { moves: Move[]; positions: Matrix } {
    const { particles, run } = this;
    const positions = positionsOf(particles, run.lower.length);
    const velocities = new Matrix(particles.length, run.lower.length);
    const moves = particles.map((particle, i) => {
      const velocity = velocities.row(i);
      velocity.set(particle.velocity);
      return { particle, guide: guides[i], position: positions.row(i), velocity };
    });
    return { moves, positions };
  }

  /** The moved particles, with their personal bests updated. */
  land(moves: readonly Move[], moved: Population): Flyer[] {
    const { random, options } = this.run;
    return moves.map(({ particle, velocity }, i) => {
      const flyer = new Flyer(moved, i, velocity);
      moved.origins[i] = flyer.role = particle.role;
      if (!winsByDominance(moved, this.bests, i, random, options.bestReplacement)) flyer.best = particle.best;
      return flyer;
    });
  }
}
