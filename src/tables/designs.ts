import { extname } from 'node:path';
import { bestFor, type Design, kneeOf, readWeights, scaledFront } from '../analysis/choice';
import { InputError, quote } from '../core/errors';
import { DISPLAY, escapeText, type MimeBundle } from '../display/rich';
import { markedForExcel, toCsv } from '../files/csv';
import { writeFile } from '../files/write';
import { isResult, refuseStudy } from '../results/inputs';
import { solutionTable } from '../results/tidy';
import type { Result } from '../run/types';
import { tableBundle } from './formats/grid';

/** A result's front as a table to choose from. It shows itself, as does each design taken from it. */
export interface Designs {
  /** In the order of the result's solutions. Empty if nothing was feasible. */
  readonly rows: Design[];
  /** Where a little more of one objective starts to cost much of the others. */
  knee(): Design;
  /** The best design in each objective, under that objective's name. */
  extremes(): Record<string, Design>;
  /** The best compromise for weights on objectives scaled to the front's range. An objective left out weighs 0. */
  best(weights: Record<string, number> | readonly number[]): Design;
  /** The table of only those designs that pass, with its own knee, extremes and range. */
  where(passes: (design: Design) => boolean): Designs;
  /** Writes every row to a `.csv` file. */
  save(path: string): Promise<void>;
}

/** The front of a result as a named table, with its knee, its extremes and the best design for given weights. */
export function designs(result: Result): Designs {
  refuseStudy('designs', result);
  if (!isResult(result)) throw new InputError(`designs takes one awaited result of optimize, got ${quote(result)}`);
  const { columns, rows } = solutionTable(result);
  const named = rows.map((row) => {
    const design: Design = Object.fromEntries(columns.map((name, i) => [name, row[i]]));
    return showing(design, () => tableBundle(columns, [row]));
  });
  return tableOf(result, columns, named);
}

function tableOf(result: Result, columns: string[], rows: Design[]): Designs {
  const { objectiveNames: names, goals, leastViolating } = result;
  const cellsOf = (design: Design): unknown[] => columns.map((name) => design[name]);
  const pick = (choose: (scaled: number[][]) => number): Design => {
    if (rows.length === 0) {
      const cause = leastViolating ? 'nothing was feasible (see result.leastViolating)' : 'the table is empty';
      throw new InputError(`there is no design to choose: ${cause}`);
    }
    const objectives = rows.map((design) => names.map((name) => design[name]));
    return rows[choose(scaledFront(objectives, goals))];
  };
  const table: Designs = {
    rows,
    knee: () => pick(kneeOf),
    best: (weights) => pick((scaled) => bestFor(scaled, readWeights(weights, names))),
    extremes() {
      const ends = Object.fromEntries(names.map((name) => [name, table.best({ [name]: 1 })]));
      return showing(ends, () =>
        tableBundle(
          ['best in', ...columns],
          names.map((name) => [name, ...cellsOf(ends[name])]),
        ),
      );
    },
    where(passes) {
      if (typeof passes !== 'function') {
        throw new InputError(`where takes a function from a design to true or false, got ${quote(passes)}`);
      }
      return tableOf(
        result,
        columns,
        rows.filter((design) => passes(design)),
      );
    },
    async save(path) {
      if (typeof path !== 'string' || extname(path).toLowerCase() !== '.csv') {
        throw new InputError(`a table's file name must end in .csv, got ${quote(path)}`);
      }
      writeFile(path, markedForExcel(path, toCsv(rows, columns)));
    },
  };
  return showing(table, () => {
    if (!leastViolating) return tableBundle(columns, rows.map(cellsOf));
    const { variables, objectives, constraints } = leastViolating;
    const nearest = tableBundle(columns, [[...variables, ...objectives, ...constraints]]);
    const heading = 'Nothing was feasible. The least violating point:';
    return {
      'text/html': `<p>${escapeText(heading)}</p>${nearest['text/html']}`,
      'text/plain': `${heading}\n${nearest['text/plain']}`,
    };
  });
}

/** Makes a value show as a table in a cell and in `console.log`, while it copies and compares as plain data. */
function showing<T extends object>(value: T, bundle: () => MimeBundle): T {
  return Object.defineProperties(value, {
    [DISPLAY]: { value: bundle },
    [Symbol.for('nodejs.util.inspect.custom')]: { value: () => bundle()['text/plain'] },
  });
}
