import { createRequire } from 'node:module';
import type { DataFrame } from 'danfojs-node';
import { z } from 'zod';
import { check } from '../core/check';
import { DISPLAY, type MimeBundle } from '../display/rich';
import { aProblem } from '../results/inputs';
import type { ResultTable } from '../results/long-form';
import type { RunTable } from '../results/run-table';
import { type FrameOptions, tidy } from '../results/tidy';
import type { Result } from '../run/types';
import type { Study } from '../study/types';
import { tableBundle } from './formats/grid';

const frameOptions = z.strictObject({ per: z.enum(['snapshot', 'point']).optional(), problem: aProblem().optional() });

interface Frame {
  index: (string | number)[];
  columns: string[];
  values: unknown[];
}

/**
 * A danfojs data frame of a result's solutions, a result's `history`, a study's runs, or any list of objects.
 * It shows as a table in a notebook, and so does every frame or series made from it.
 */
export function toFrame(
  source: Result | Study | RunTable | ResultTable | readonly object[],
  options: FrameOptions = {},
): DataFrame {
  const { columns, rows } = tidy(source, check(frameOptions, options, 'options'));
  const { DataFrame } = loadDanfo();
  // On the class that frames and series share, so that whatever danfojs derives from this frame shows too.
  Object.assign(basePrototype(DataFrame.prototype), { [DISPLAY]: display });
  return new DataFrame(rows, { columns });
}

function basePrototype(prototype: object): object {
  const parent = Object.getPrototypeOf(prototype);
  return Object.getPrototypeOf(parent) === null ? prototype : basePrototype(parent);
}

function display(this: Frame): MimeBundle {
  const rows = this.values.map((row) => (Array.isArray(row) ? row : [row]));
  // Row numbers say nothing; labels, such as those of describe(), do.
  if (this.index.every((label) => typeof label === 'number')) return tableBundle(this.columns, rows);
  return tableBundle(
    ['', ...this.columns],
    rows.map((row, i) => [this.index[i], ...row]),
  );
}

/**
 * danfojs-node cannot be installed as published, so the build bundles it into dist/vendor (scripts/build-danfo.mjs).
 * It takes a second or so to load the first time.
 */
function loadDanfo(): { DataFrame: typeof DataFrame } {
  // By way of the package's root, so that the path holds from src/ too.
  return createRequire(__filename)('../../dist/vendor/danfo/index.js');
}
