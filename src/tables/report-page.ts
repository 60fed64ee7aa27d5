// A report as one HTML file: the table and static pictures, with no script and nothing to fetch.
import { canRank } from '../analysis/ranks';
import type { Rules } from '../analysis/verdicts';
import { range } from '../core/math';
import { escapeText } from '../display/rich';
import { drawBoxes } from '../figures/boxes';
import { plotConvergence } from '../figures/convergence';
import type { Figure } from '../figures/figure';
import { drawRanks } from '../figures/ranks';
import { THEME } from '../figures/render/theme';
import type { RunTable } from '../results/run-table';
import { problemTitle } from '../results/runs';
import type { Samples } from '../results/samples';
import { problemKey } from '../study/plan/types';

const MOST_DRAWN = 24;
const PANELS_A_FIGURE = 6;

const STYLE = `${THEME}
body { max-width: 80rem; margin: 2rem auto; padding: 0 0.75rem; font: 15px/1.5 system-ui, sans-serif; }
h1, h2, p { text-align: center; }
h2 { margin-top: 2.5rem; }
.mopso-figure { margin: 1rem 0; }
table { min-width: min(100%, 48rem); margin: auto; border-collapse: collapse; border-block: 1.5px solid;
  font-size: 14px; font-variant-numeric: tabular-nums; }
caption { padding-bottom: 0.7em; color: var(--muted); }
th, td { padding: 0.35em 0.7em; vertical-align: top; }
thead, tbody { border-bottom: 1px solid; }
`;

/** `table` is HTML already. */
export async function reportPage(table: string, results: Samples, rules: Rules): Promise<string> {
  const drawn = { ...results, problems: results.problems.slice(0, MOST_DRAWN) };
  const boxes = range(Math.ceil(drawn.problems.length / PANELS_A_FIGURE)).map((i) =>
    drawBoxes({ ...drawn, problems: drawn.problems.slice(i * PANELS_A_FIGURE, (i + 1) * PANELS_A_FIGURE) }),
  );
  const title = escapeText(`Comparison by ${results.indicator.name}`);
  const omission = `<p>Only the first ${MOST_DRAWN} of the ${results.problems.length} problems are drawn below.</p>`;
  return [
    '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">\n<link rel="icon" href="data:,">',
    `<title>${title}</title>\n<style>${STYLE}</style>\n</head>\n<body>\n<h1>${title}</h1>`,
    `<div class="scrolls">${table}</div>`,
    ...(await section('Mean ranks', canRank(results) ? [drawRanks(results, rules)] : [])),
    ...(results.problems.length > MOST_DRAWN ? [omission] : []),
    ...(await section('Spread over runs', boxes)),
    ...(await section('Convergence', results.table.isOfStudies ? curveFigures(drawn) : [])),
    '</body>\n</html>\n',
  ].join('\n');
}

function curveFigures({ table, problems }: Samples): Figure[] {
  const traced = table.runs.filter(({ curve }) => curve?.igd.some(Number.isFinite));
  return problems.flatMap((row) => {
    const runs = traced.filter((run) => problemKey(run) === problemKey(row));
    return runs.length > 0
      ? [plotConvergence({ ...table, runs } as RunTable, { x: 'evaluations', title: problemTitle(row) })]
      : [];
  });
}

async function section(heading: string, figures: readonly Figure[]): Promise<string[]> {
  const parts = figures.length > 0 ? [`<h2>${heading}</h2>`] : [];
  for (const figure of figures) {
    // As images, so that the ids inside one picture cannot clash with another's.
    const source = `data:image/svg+xml;base64,${Buffer.from(await figure.toSVG()).toString('base64')}`;
    parts.push(`<div class="mopso-figure"><img alt="${escapeText(figure.description)}" src="${source}"></div>`);
  }
  return parts;
}
