// Result files of the MOEA Framework and Borg. Comments at the top count the variables, objectives and constraints that
// each row holds, `//` starts a property of a set, and `#` ends the set.
import { option } from '../../core/errors';
import { range } from '../../core/math';
import { delimitedGrid } from './delimited';
import { isNumeric } from './numbers';
import type { FileRow, Grid, Reading } from './reading';

const TOP_LENGTH = 10_000;

/** The file's rows, if it is such a file. */
export function moeaGrid(text: string, reading: Reading): Grid | undefined {
  const { path, notes } = reading;
  const top = text.slice(0, TOP_LENGTH);
  const [variables, objectives, constraints] = ['variables', 'objectives', 'constraints'].map((name) =>
    Number(new RegExp(`^# *(?:number ?of ?)?${name} *[=:] *(\\d{1,6}) *$`, 'im').exec(top)?.[1] ?? 0),
  );
  if (objectives === 0 && /^\/\/NFE=/m.test(top)) {
    notes.push(
      `${path} does not count its variables. If it has any, leave them out, as with ${option('columns', [3, 4])}`,
    );
  }
  if (objectives === 0 || reading.header || (reading.delimiter ?? 'space') !== 'space') return undefined;

  const lines = delimitedGrid(text, { ...reading, delimiter: 'space' });
  let first: FileRow | undefined;
  const sets = eachPoint(lines, (row) => void (first ??= row));
  const numbered = (letter: string, count: number): string[] => range(count).map((i) => `${letter}${i + 1}`);
  const [x, f, c] = [numbered('x', variables), numbered('f', objectives), numbered('c', constraints)];
  // Scripts often strip the variables and leave the comments.
  const header = [f, [...x, ...f], [...x, ...f, ...c]].find(({ length }) => length === (first?.cells.length ?? length));
  if (!header || (first && !isNumeric(first.cells.at(-1)!))) return undefined;
  const maximised = Array.from(text.matchAll(/^# *Objective\.(\d+)\.Definition=\S*Maximize/gm), ([, m]) => `f${m}`);
  if (maximised.length > 0)
    notes.push(`${path} says that it maximises ${maximised.join(', ')}: say so with --maximise`);
  return { ...lines, stated: { header, sets }, each: (visit) => void eachPoint(lines, visit) };
}

/** Gives the number of sets. One with properties and no point is a run that found nothing feasible. */
function eachPoint(lines: Grid, visit: Parameters<Grid['each']>[0]): number {
  let set = 0;
  let held: 'nothing' | 'properties' | 'points' = 'nothing';
  lines.each((row) => {
    const start = String(row.cells[0] ?? '');
    if (start.startsWith('//')) held = held === 'points' ? held : 'properties';
    else if (start.startsWith('#') ? held !== 'nothing' : start === '' && held === 'points')
      [set, held] = [set + 1, 'nothing'];
    else if (start !== '' && !start.startsWith('#')) {
      held = 'points';
      return visit({ ...row, set });
    }
    return false;
  });
  return held === 'nothing' ? set : set + 1;
}
