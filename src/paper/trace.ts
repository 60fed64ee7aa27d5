import { z } from 'zod';
import { isEarly } from '../algorithms/mopso-rs/guides';
import { layOut, sortIntoFronts } from '../algorithms/mopso-rs/layout';
import type { Move, Parts, SwarmRun } from '../algorithms/mopso-rs/parts';
import { densities, qualities } from '../algorithms/mopso-rs/role-index';
import { paperParts, variant } from '../algorithms/mopso-rs/variant';
import { check, wholeNumber } from '../core/check';
import { clamp } from '../core/math';
import { type Role, ROLES, type Solution } from '../core/population';
import type { Problem } from '../core/problem';
import { optimizeWith } from '../run/optimize';
import { resolveSettings } from '../run/settings';
import type { OptimizeOptions } from '../run/types';

/** Objectives are minimised here: a maximised one is negated. */
export interface TracedPoint {
  position: number[];
  objectives: number[];
}

/** A point with the terms of its role index, equations (1) to (5). */
export interface AssessedPoint extends TracedPoint {
  front: number;
  /** Absent in a front of k members or fewer. */
  outlierFactor?: number;
  isOutlier: boolean;
  density: number;
  roleIndex: number;
}

/** One iteration of MOPSO_RS, as plain data. */
export interface IterationTrace {
  iteration: number;
  stage: 'early' | 'late';
  /** Those from whom this iteration's swarm was chosen. The ones that were left out have no role. */
  candidates: (AssessedPoint & { role?: Role })[];
  /** The archive that the guides came from. */
  archive: (TracedPoint & { density: number })[];
  /** For each particle: where it stood, where it flew, and where it mutated to, if it did. */
  moves: { role: Role; from: TracedPoint; guide: TracedPoint; flown: number[]; mutated?: number[] }[];
  /** The archive and the moved particles, as archive maintenance judged them. Duplicates are left out. */
  maintenance: (AssessedPoint & { isNew: boolean; isKept: boolean })[];
}

export type TraceOptions = Pick<OptimizeOptions, 'seed' | 'populationSize' | 'iterations' | 'options'> & {
  /** The iteration to record, from 1. Default: 1. */
  iteration?: number;
};

/** Runs MOPSO_RS up to one iteration of a run, and records each of its steps. */
export async function traceIteration(problem: Problem, options: TraceOptions = {}): Promise<IterationTrace> {
  const unchecked = z.unknown().optional();
  const fields = {
    seed: unchecked,
    populationSize: unchecked,
    iterations: unchecked,
    options: unchecked,
    iteration: unchecked,
  };
  check(z.strictObject(fields), options, 'the settings');
  const { iteration = 1, ...rest } = options;
  const trace: IterationTrace = { iteration, stage: 'early', candidates: [], archive: [], moves: [], maintenance: [] };
  const finished = new AbortController();
  const settings = resolveSettings(problem, { ...rest, algorithm: variant('MOPSO_RS', recorders(trace, finished)) });
  check(wholeNumber(1, settings.budget.amount), iteration, 'iteration');
  await optimizeWith(problem, settings, 'nowhere', finished.signal).catch((error: unknown) => {
    if (error !== finished.signal.reason) throw error;
  });
  return trace;
}

/** The paper's parts, each also writing down what it did in the traced iteration. */
function recorders(trace: IterationTrace, finished: AbortController): Partial<Parts> {
  const positionOf = ({ position }: Move, { lower, upper }: SwarmRun): number[] =>
    Array.from(position, (value, j) => clamp(value, lower[j], upper[j]));
  return {
    assignRoles(candidates, run) {
      const byRole = paperParts.assignRoles(candidates, run);
      if (run.iteration === trace.iteration - 1) {
        const roleOf = (one: Solution): Role | undefined => ROLES.find((role) => byRole[role].includes(one));
        trace.candidates = assess(candidates, run, false, (one) => ({ role: roleOf(one) }));
      }
      return byRole;
    },
    chooseGuides(swarm, archive, run) {
      if (run.iteration === trace.iteration) {
        trace.stage = isEarly(run) ? 'early' : 'late';
        trace.archive = archive.map((member) => ({ ...plain(member), density: member.density }));
      }
      return paperParts.chooseGuides(swarm, archive, run);
    },
    fly(move, run) {
      paperParts.fly(move, run);
      if (run.iteration !== trace.iteration) return;
      const { particle, guide } = move;
      trace.moves.push({
        role: particle.role,
        from: plain(particle),
        guide: plain(guide),
        flown: positionOf(move, run),
      });
    },
    mutate(move, archive, run) {
      paperParts.mutate(move, archive, run);
      if (run.iteration === trace.iteration) trace.moves[trace.moves.length - 1].mutated = positionOf(move, run);
    },
    maintain(candidates, run) {
      const kept = paperParts.maintain(candidates, run);
      if (run.iteration === trace.iteration) {
        const verdict = (one: Solution) => ({
          isNew: candidates.indexOf(one) >= trace.archive.length,
          isKept: kept.includes(one),
        });
        trace.maintenance = assess(candidates, run, run.options.dropDuplicates, verdict);
        finished.abort();
      }
      return kept;
    },
  };
}

function assess<T>(
  set: readonly Solution[],
  run: SwarmRun,
  dropsDuplicates: boolean,
  more: (one: Solution) => T,
): (AssessedPoint & T)[] {
  const layout = layOut(sortIntoFronts(set, run, dropsDuplicates), run);
  const factors: number[] = [];
  const quality = qualities(layout, run, (i, factor) => (factors[i] = factor));
  const density = densities(layout, run);
  return layout.members.map((member, i) => {
    const front = layout.starts.findIndex((start) => start > i);
    const terms = { front, outlierFactor: factors[i], isOutlier: quality[i] > front, density: density[i] };
    return { ...plain(member), ...terms, roleIndex: quality[i] + density[i], ...more(member) };
  });
}

function plain({ position, objectives }: Solution): TracedPoint {
  return { position: Array.from(position), objectives: Array.from(objectives) };
}
