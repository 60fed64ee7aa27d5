/** The run in the middle by a value of which less is better. Of two middle runs it is the better; ties keep their order. */
export function medianRun<T>(runs: readonly T[], valueOf: (run: T) => number): T {
  return runs.toSorted((a, b) => valueOf(a) - valueOf(b) || 0)[Math.floor((runs.length - 1) / 2)];
}
