// The cells that this kernel has executed, which consoles ask for and tracebacks quote.
export interface Entry {
  readonly count: number;
  readonly code: string;
  /** The cell's value, as text. */
  result?: string;
}

export interface HistoryRequest {
  readonly hist_access_type?: 'range' | 'tail' | 'search';
  readonly output?: boolean;
  readonly session?: number;
  readonly start?: number;
  readonly stop?: number;
  readonly n?: number;
  readonly pattern?: string;
  readonly unique?: boolean;
}

/** Nothing outlives the kernel, so there is one session. A request may also call it 0, for the current one. */
const SESSION = 1;

export function searchHistory(entries: readonly Entry[], request: HistoryRequest): unknown[] {
  return chosen(entries, request).map(({ count, code, result = null }) => [
    SESSION,
    count,
    request.output ? [code, result] : code,
  ]);
}

function chosen(entries: readonly Entry[], request: HistoryRequest): readonly Entry[] {
  const { hist_access_type: access, session, start, stop, n, pattern, unique } = request;
  if (access === 'range') {
    if (session && session !== SESSION) return [];
    return entries.filter(({ count }) => count >= (start ?? 0) && count < (stop ?? Infinity));
  }
  let found = access === 'search' ? entries.filter(({ code }) => matchesGlob(code, pattern ?? '*')) : entries;
  if (unique) found = [...new Map(found.map((entry) => [entry.code, entry])).values()];
  return [...found].sort((a, b) => a.count - b.count).slice(Math.max(0, found.length - (n ?? Infinity)));
}

function matchesGlob(text: string, glob: string): boolean {
  const escaped = glob.replace(/[\\^$.+()[\]{}|]/g, '\\$&');
  return new RegExp(`^${escaped.replaceAll('?', '.').replace(/\*+/g, '.*')}$`, 'su').test(text);
}
