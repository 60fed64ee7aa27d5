import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { z } from 'zod';
import { type ComparisonCell, judge } from '../analysis/verdicts';
import { check } from '../core/check';
import { InputError, quote } from '../core/errors';
import { DISPLAY, type MimeBundle } from '../display/rich';
import { writing } from '../files/write';
import { isStudy } from '../results/inputs';
import { controlOf } from '../results/samples';
import { contrastOptions, studyResults } from '../results/study-samples';
import type { ResultTable } from '../results/types';
import type { Study } from '../study/types';
import { EXTENSIONS, formatOf, type TableFormat } from './formats/file-types';
import { toHtml } from './formats/html';
import { toLatex } from './formats/latex';
import { layOut } from './formats/layout';
import { toMarkdown } from './formats/markdown';
import { toLongCsv, toWorkbook } from './formats/sheets';
import { reportPage } from './report-page';

export interface CompareOptions {
  /** `'igd'` (default), `'hv'`, `'igdPlus'`, or any that a table from `readResults` has. */
  indicator?: string;
  /** The label of the control, which the others are tested against. Default: MOPSO_RS, or without it the last. */
  against?: string;
  /** Default: `'rank-sum'`. `'signed-rank'` pairs the runs by seed. */
  test?: 'rank-sum' | 'signed-rank';
  /** The significance level. Default: 0.05. */
  alpha?: number;
}

/** A table of algorithms by problems. In a notebook it shows itself. */
export interface Comparison {
  /** The label of the control. */
  readonly against: string;
  /** The runs, budget, test and conventions, and whatever is missing. */
  readonly caption: string;
  /** The caption's sentences on values that may not have been measured alike. */
  readonly warnings: string[];
  /** By problem, then algorithm, with the control last. */
  readonly cells: ComparisonCell[];
  /** For each algorithm but the control, on how many problems it is marked `+`, `-` and `=`. */
  readonly tally: { algorithm: string; better: number; worse: number; same: number }[];
  /** The `<table>` alone. */
  toHTML(): string;
  /** A whole HTML page, with the table and the study's figures. */
  toPage(): Promise<string>;
  toMarkdown(): string;
  /** A `table` float, which needs the packages booktabs and graphicx. */
  toLaTeX(): string;
  /** A row for each cell, at full precision. */
  toCSV(): string;
  toXLSX(): Promise<Uint8Array>;
  /** Writes a `.md`, `.tex`, `.html`, `.csv` or `.xlsx` file. */
  save(path: string): Promise<void>;
}

const compareOptions = contrastOptions.extend({ test: z.enum(['rank-sum', 'signed-rank']).default('rank-sum') });

const METHODS = { markdown: 'toMarkdown', latex: 'toLaTeX', html: 'toPage', csv: 'toCSV', xlsx: 'toXLSX' } as const;

/** The paper's table of a study: means, deviations, the best of each row, significance marks and their tally. */
export function compare(study: Study | ResultTable, options: CompareOptions = {}): Comparison {
  const { indicator, against, test, alpha } = check(compareOptions, options, 'options');
  const results = studyResults(study, indicator);
  const rules = { control: controlOf(results, against), test, alpha };
  const verdict = judge(results, rules);
  const { algorithms, caption, rows, tally } = verdict;
  const layout = layOut(verdict);
  const made: Comparison = {
    against: algorithms.at(-1)!,
    caption,
    warnings: results.warnings ?? [],
    cells: rows.flat(),
    tally,
    toHTML: () => toHtml(layout),
    toPage: () => reportPage(toHtml(layout), results, rules, isStudy(study) ? study : undefined),
    toMarkdown: () => toMarkdown(layout),
    toLaTeX: () => toLatex(layout),
    toCSV: () => toLongCsv(verdict),
    toXLSX: () => toWorkbook(verdict),
    async save(path) {
      const format = typeof path === 'string' && formatOf(path);
      if (!format) {
        const endings = [...EXTENSIONS.keys()].join(', ');
        throw new InputError(`a table's file name must end in one of ${endings}, got ${quote(path)}`);
      }
      await saveAs(made, format, path);
    },
  };
  const display = (): MimeBundle => ({ 'text/html': made.toHTML(), 'text/plain': made.toMarkdown().trimEnd() });
  return Object.assign(made, { [DISPLAY]: display });
}

/** What a file of this format holds. */
export async function render(comparison: Comparison, format: TableFormat): Promise<string | Uint8Array> {
  return comparison[METHODS[format]]();
}

export async function saveAs(comparison: Comparison, format: TableFormat, path: string): Promise<void> {
  const content = await render(comparison, format);
  writing(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  });
}
