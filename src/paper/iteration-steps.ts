// The steps of one MOPSO_RS iteration, each as a row of panels.
import { type Role, ROLES } from '../core/population';
import { escapeText } from '../display/rich';
import { AMBER, GREY, INDIGO, ROLE_COLOURS, ROLE_SYMBOLS, SKY, translucent } from '../figures/parts/colours';
import type { Panel } from '../figures/parts/panels';
import { type Attributes, coordinates, INK, strokes, titled } from '../figures/parts/spec';
import type { Row } from '../results/tidy';
import type { IterationTrace } from './trace';

export interface StepPicture {
  description: string;
  panels: Panel[];
  sharedAxes?: boolean;
  rows: Row[];
}

interface Point {
  objectives: number[];
}

const RING = { symbol: 'circle-open', size: 15, color: INK, line: { width: 1.5 } };
const OBJECTIVE_SPACE = { xaxis: titled('f₁'), yaxis: titled('f₂') };

function dots(name: string, points: number[][], marker: Attributes): Attributes {
  return {
    type: 'scatter',
    mode: 'markers',
    name: escapeText(name),
    ...coordinates(points),
    marker: { size: 7, ...marker },
  };
}

function lines(name: string | undefined, paths: number[][][], line: Attributes): Attributes {
  return { type: 'scatter', mode: 'lines', name, ...strokes(paths), line: { width: 1, ...line }, hoverinfo: 'skip' };
}

const where = (points: readonly Point[]): number[][] => points.map(({ objectives }) => objectives);
const roleMarker = (role: Role): Attributes => ({ color: ROLE_COLOURS[role], symbol: ROLE_SYMBOLS[role] });

function rowOf({ objectives: [f1, f2], ...rest }: Point): Row {
  return { f1, f2, ...Object.fromEntries(Object.entries(rest).filter(([name]) => name !== 'position')) };
}

function fronts({ candidates }: IterationTrace): StepPicture {
  const bands = [INDIGO, AMBER, SKY, GREY].map((color, index) => ({
    name: index < 3 ? `front ${index + 1}` : 'later fronts',
    marker: { color, symbol: ['circle', 'diamond', 'square', 'circle'][index] },
    members: candidates.filter(({ front }) => Math.min(front, 4) === index + 1),
  }));
  const outliers = candidates.filter(({ isOutlier }) => isOutlier);
  const factors = (members: typeof candidates): number[][] =>
    members.flatMap(({ objectives, outlierFactor }) =>
      outlierFactor === undefined ? [] : [[objectives[0], outlierFactor]],
    );
  const marked = (place: (members: typeof candidates) => number[][]): Attributes[] => [
    ...bands.map(({ name, marker, members }) => dots(name, place(members), marker)),
    dots('demoted outlier', place(outliers), RING),
  ];
  const links = bands
    .slice(0, 3)
    .map(({ marker, members }) =>
      lines(undefined, [where(members).sort((a, b) => a[0] - b[0])], { color: marker.color }),
    );
  return {
    description: 'The candidates for the swarm by non-dominated front, and their outlier factors',
    panels: [
      { title: 'Fronts', data: [...links, ...marked(where)], ...OBJECTIVE_SPACE },
      {
        title: 'Isolation within a front',
        data: marked(factors),
        xaxis: titled('f₁'),
        yaxis: titled('Outlier factor'),
      },
    ],
    rows: candidates.map(rowOf),
  };
}

function roles({ candidates }: IterationTrace): StepPicture {
  const ranked = candidates.toSorted((a, b) => a.roleIndex - b.roleIndex);
  const byRole = (place: (one: (typeof ranked)[number]) => number[]): Attributes[] =>
    [undefined, ...ROLES.toReversed()].map((role) => ({
      ...dots(
        role ?? 'left out',
        ranked.filter((one) => one.role === role).map(place),
        role ? roleMarker(role) : { color: GREY, size: 5 },
      ),
      legendrank: role ? ROLES.indexOf(role) + 1 : 4,
    }));
  const ranking = byRole((one) => [ranked.indexOf(one) + 1, one.roleIndex]);
  return {
    description: 'The candidates ranked by role index, and where the elite, ordinary and follower particles lie',
    panels: [
      { title: 'The ranking', data: ranking, xaxis: titled('Rank'), yaxis: titled('Role index') },
      { title: 'The roles', data: byRole(({ objectives }) => objectives), ...OBJECTIVE_SPACE },
    ],
    rows: ranked.map(rowOf),
  };
}

function guides({ moves, archive, stage }: IterationTrace): StepPicture {
  const panels = ROLES.map((role) => {
    const own = moves.filter((move) => move.role === role);
    const data = [
      { ...dots('archive', where(archive), { color: GREY, size: 5 }), legendrank: 4 },
      lines(
        undefined,
        own.map(({ from, guide }) => where([from, guide])),
        { color: translucent(ROLE_COLOURS[role], 0.55) },
      ),
      { ...dots(role, where(own.map(({ from }) => from)), roleMarker(role)), legendrank: ROLES.indexOf(role) + 1 },
      dots('guide', where(own.map(({ guide }) => guide)), { ...RING, size: 11, line: { width: 1.2 } }),
    ];
    return { title: `${role[0].toUpperCase()}${role.slice(1)}, ${stage}`, data, ...OBJECTIVE_SPACE };
  });
  return {
    description: `Each particle joined to its guide in the ${stage} stage, a panel for each role`,
    panels,
    sharedAxes: true,
    rows: moves.map(({ role, from, guide }) => ({
      role,
      ...rowOf(from),
      guideF1: guide.objectives[0],
      guideF2: guide.objectives[1],
    })),
  };
}

function mutation({ moves }: IterationTrace): StepPicture {
  const steps = moves.flatMap(({ role, flown, mutated, guide }) => {
    const gap = (position: number[]): number => Math.hypot(...position.map((value, j) => value - guide.position[j]));
    return mutated ? [{ role, flown, mutated, guide: guide.position, before: gap(flown), after: gap(mutated) }] : [];
  });
  // A problem of one variable is drawn along a line.
  const plane = ([x1, x2 = 0]: number[]): number[] => [x1, x2];
  const shown = steps.filter(({ before }) => before > 0).slice(0, 5);
  const jumps = [
    lines(
      undefined,
      shown.map(({ flown, guide }) => [flown, guide].map(plane)),
      { color: GREY, dash: 'dot', width: 1.5 },
    ),
    lines(
      undefined,
      shown.map(({ flown, mutated }) => [flown, mutated].map(plane)),
      { color: INDIGO, width: 1.5 },
    ),
    dots(
      'after flying',
      shown.map(({ flown }) => plane(flown)),
      { color: AMBER, symbol: 'square' },
    ),
    dots(
      'after mutating',
      shown.map(({ mutated }) => plane(mutated)),
      { color: INDIGO },
    ),
    dots(
      'guide',
      shown.map(({ guide }) => plane(guide)),
      { ...RING, size: 11 },
    ),
  ];
  const farthest = Math.max(0, ...steps.map(({ before }) => before));
  const gaps = [
    lines(
      'same distance',
      [
        [
          [0, 0],
          [farthest, farthest],
        ],
      ],
      { color: INK, dash: 'dash' },
    ),
    dots(
      'after mutating',
      steps.map(({ before, after }) => [before, after]),
      { color: INDIGO },
    ),
  ];
  return {
    description:
      'Mutations in the first two variables, and the distance of each mutant from its guide before and after',
    panels: [
      { title: `${shown.length} of the mutations`, data: jumps, xaxis: titled('x₁'), yaxis: titled('x₂') },
      {
        title: `All ${steps.length}, in every variable`,
        data: gaps,
        xaxis: titled('Distance to guide, before'),
        yaxis: titled('Distance to guide, after'),
      },
    ],
    rows: steps.map(({ role, flown, mutated, before, after }) => ({
      role,
      x1: flown[0],
      x2: flown[1],
      mutatedX1: mutated[0],
      mutatedX2: mutated[1],
      before,
      after,
    })),
  };
}

function archive({ maintenance }: IterationTrace): StepPicture {
  const those = (test: (one: (typeof maintenance)[number]) => boolean): number[][] => where(maintenance.filter(test));
  const judged = [
    dots(
      'RI ≥ 2',
      those(({ roleIndex }) => roleIndex >= 2),
      { color: GREY },
    ),
    dots(
      'RI < 2',
      those(({ roleIndex }) => roleIndex < 2),
      { color: SKY, symbol: 'square', size: 6 },
    ),
  ];
  const thinned = [
    dots(
      'kept, old',
      those(({ isKept, isNew }) => isKept && !isNew),
      { color: INDIGO },
    ),
    dots(
      'kept, new',
      those(({ isKept, isNew }) => isKept && isNew),
      { color: AMBER, symbol: 'diamond', size: 8 },
    ),
    dots(
      'too crowded',
      those(({ isKept, roleIndex }) => !isKept && roleIndex < 2),
      { symbol: 'x-thin', color: INK, size: 8, line: { color: INK, width: 1.2 } },
    ),
  ];
  return {
    description: 'The candidates that qualify for the archive, and those that are kept after truncation',
    panels: [
      { title: 'Who qualifies', data: judged, ...OBJECTIVE_SPACE },
      { title: 'Who stays, close up', data: thinned, ...OBJECTIVE_SPACE },
    ],
    rows: maintenance.map(rowOf),
  };
}

export const STEPS = { fronts, roles, guides, mutation, archive };
