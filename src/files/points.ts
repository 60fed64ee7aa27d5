/** A point to a line, with every digit and no header. */
export function toPointLines(points: readonly (readonly number[])[], separator = ' '): string {
  // A first line `0,1` could be taken for the names that pandas gives columns.
  const isNumbering = points[0]?.length > 1 && points[0].every((value, m) => value === m);
  const rows = points.map((point, i) => (i === 0 && isNumbering ? point.map((value) => value.toFixed(1)) : point));
  return rows.map((row) => `${row.join(separator)}\n`).join('');
}

/** Sets parted by a blank line, as moocore reads them. MATLAB's `load` knows infinity only as Inf, which all read. */
export function toSets(sets: readonly (readonly (readonly number[])[])[]): string {
  return sets.map((set) => toPointLines(set).replaceAll('Infinity', 'Inf')).join('\n');
}
