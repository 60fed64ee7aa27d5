// Section 1.2: how each role flies.
import { clamp } from '../../core/math';
import type { Role } from '../../core/population';
import type { MopsoRsOptions } from './options';
import type { Move, SwarmRun } from './parts';

const [LOW, MIDDLE, HIGH] = [0, 1, 2];

/** (7) */
export function coefficients(
  role: Role,
  { inertia, learningFactors }: MopsoRsOptions,
): { w: number; c1: number; c2: number } {
  return {
    w: inertia[role === 'elite' ? MIDDLE : LOW],
    c1: learningFactors[role === 'follower' ? LOW : MIDDLE],
    c2: learningFactors[role === 'elite' ? MIDDLE : HIGH],
  };
}

export function fly(move: Move, run: SwarmRun): void {
  flyAs(move.particle.role, move, run);
}

/** MOPSO_RS-NC's flight, in which the role makes no difference. Most particles are ordinary. */
export function flyAsOrdinary(move: Move, run: SwarmRun): void {
  flyAs('ordinary', move, run);
}

/** v ← wv + c₁r₁(p − x) + c₂r₂(g − x), then x ← x + v within the box. */
function flyAs(
  role: Role,
  { particle, guide, position: x, velocity: v }: Move,
  { options, random, lower, upper }: SwarmRun,
): void {
  const { w, c1, c2 } = coefficients(role, options);
  const p = particle.best.position;
  const g = guide.position;
  const drawsPerVariable = options.randomFactors === 'per-variable';
  let r1 = 0;
  let r2 = 0;
  for (let j = 0; j < x.length; j++) {
    if (j === 0 || drawsPerVariable) {
      r1 = random.next();
      r2 = random.next();
    }
    v[j] = w * v[j] + c1 * r1 * (p[j] - x[j]) + c2 * r2 * (g[j] - x[j]);
    x[j] = clamp(x[j] + v[j], lower[j], upper[j]);
  }
}
