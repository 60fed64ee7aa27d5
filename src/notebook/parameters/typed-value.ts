// Reads a value as it arrives from a shell, which may have taken its quotes or, as PowerShell does, its commas.

export type TypedValue =
  { word: string; isQuoted: boolean } | { items: TypedValue[] } | { fields: [key: string, value: TypedValue][] };

// cmd.exe passes single quotes on, and PowerShell 7 the backslashes that PowerShell 5 needed.
const QUOTED = /^(\\"|["'])(.*?)\1(?=\s*(?:[,:\]}]|$)|\s)/s;

/** The text as one word, without the quotes around it. Backslashes stay, as in a Windows path. */
export function asWord(text: string): TypedValue {
  const [whole, , inside] = QUOTED.exec(text) ?? [];
  return whole === text ? { word: inside, isQuoted: true } : { word: text, isQuoted: false };
}

/** The values that the text lists, or nothing if its brackets do not match. */
export function asValues(text: string): TypedValue[] | undefined {
  const hasCommas = text.includes(',');
  const bareWord = hasCommas ? /^[^,[\]{}]+/ : /^[^\s[\]{}]+/;
  let rest = text;

  function take(pattern: RegExp): RegExpExecArray | null {
    const found = pattern.exec((rest = rest.trimStart()));
    if (found) rest = rest.slice(found[0].length);
    return found;
  }

  function sequence<T>(end: RegExp, entry: () => T | undefined): T[] | undefined {
    const entries: T[] = [];
    while (!take(end)) {
      const next = entry();
      if (next === undefined) return undefined;
      entries.push(next);
      take(/^,/);
    }
    return entries;
  }

  function value(): TypedValue | undefined {
    if (take(/^\[/)) {
      const items = sequence(/^]/, value);
      return items && { items };
    }
    if (take(/^{/)) {
      const fields = sequence(/^}/, field);
      return fields && { fields };
    }
    const quoted = take(QUOTED);
    const word = quoted ? quoted[2] : take(bareWord)?.[0].trimEnd();
    return word === undefined ? undefined : { word, isQuoted: Boolean(quoted) };
  }

  function field(): [string, TypedValue] | undefined {
    const key = take(QUOTED)?.[2] ?? take(/^[^\s,:[\]{}]+/)?.[0];
    const entry = key !== undefined && take(/^:/) && value();
    return entry ? [key, entry] : undefined;
  }

  return sequence(/^$/, value);
}
