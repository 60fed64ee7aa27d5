import { z } from 'zod';
import { check } from '../core/check';
import type { Problem } from '../core/problem';
import type { Result } from '../run/types';
import type { Study } from '../study/types';
import { loadDanfo, type DataFrame } from '../report/danfo';
import { DISPLAY, type MimeBundle } from '../display/rich';
import { aProblem } from '../figures/parts/series';
import { tableBundle } from './formats/grid';
import { tidy } from '../results/tidy';

/** For a history only. */
export interface FrameOptions {
  /** What a row is. Default: a snapshot. */
  per?: 'snapshot' | 'point';
  /** Names the objectives of points, and gives each snapshot its IGD where the true front is known. */
  problem?: Problem;
}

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
export function toFrame(source: Result | Study | readonly object[], options: FrameOptions = {}): DataFrame {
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
