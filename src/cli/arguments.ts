// Turns the text of an argument into a value. Whether the value is in range is for the library to say.
import { InvalidArgumentError } from 'commander';
import { expandPattern } from '../files/patterns';

export function parseNumber(text: string): number {
  // `Number` alone would take an empty argument, as from an unset shell variable, for 0.
  const value = text.trim() === '' ? NaN : Number(text);
  if (Number.isNaN(value)) throw new InvalidArgumentError('It must be a number.');
  return value;
}

/** Adds a path to those so far, or all that match it if the shell has left its wildcards to us. */
export function parsePaths(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...expandPattern(text)];
}

/** Names, or numbers from 1. A flag that is repeated adds to its list. */
export function parseColumns(text: string, earlier: (string | number)[] = []): (string | number)[] {
  const columns = text.split(',').flatMap((word): (string | number)[] => {
    const [, first, last = first] = /^\s*(\d{1,5})(?:-(\d{1,5}))?\s*$/.exec(word) ?? [];
    if (word.trim() === '' || Number(first) < 1 || Number(last) < Number(first)) {
      throw new InvalidArgumentError('It must be names or numbers from 1, such as cost,mass or 2,3 or 3-5.');
    }
    return first
      ? Array.from({ length: Number(last) - Number(first) + 1 }, (_, i) => Number(first) + i)
      : [word.trim()];
  });
  return [...earlier, ...columns];
}

/** Adds `name=value` to the settings so far. The value is JSON, a list without its brackets, or else text. */
export function parseSetting(text: string, settings: Record<string, unknown> = {}): Record<string, unknown> {
  const [, name, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('It must be name=value, such as thresholds=0.3,0.7.');
  return { ...settings, [name]: parseValue(value) };
}

function parseValue(text: string): unknown {
  for (const json of [text, `[${text}]`]) {
    try {
      return JSON.parse(json);
    } catch {
      continue;
    }
  }
  return text;
}

/** An error repeats an argument that was out of place, which may be a URL with a password, cut short or made a path. */
export function hidePasswords(message: string, args: readonly string[] = process.argv): string {
  const secrets = args.flatMap((arg) => /rediss?:\/*(.+)@/is.exec(arg)?.[1].split('/')[0] || []);
  return secrets.reduce((text, secret) => {
    const start = secret.slice(0, 8).replace(/\W/g, '\\$&');
    return text.replace(new RegExp(`(rediss?:[/\\\\]*)${start}(.*@|.*)`, 'gi'), '$1…@');
  }, message);
}
