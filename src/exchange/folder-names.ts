// Labels as the names of folders, and back.
import type { ProblemName } from '../study/plan/types';

// What Windows forbids, the sign of an escape itself, and what would hide a folder or be trimmed from its name.
const UNSAFE = /[\p{Cc}<>:"/\\|?*%]|^[. ]|[. ]$|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))./giu;

/** A character that a file's name cannot hold is escaped as in a URL. */
export function toFileName(label: string): string {
  return label.replace(UNSAFE, (character) =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

export function fromFileName(name: string): string {
  try {
    const label = decodeURIComponent(name);
    return toFileName(label) === name ? label : name;
  } catch {
    return name;
  }
}

/** jMetal tells the sizes of a problem apart as `DTLZ2.3D`. */
export function withSize({ problem, objectives }: ProblemName): string {
  return `${problem}.${objectives}D`;
}

export function splitSize(name: string): ProblemName {
  const [, problem, size] = /^(.+)\.([1-9]\d?)D$/s.exec(name) ?? [];
  return problem ? { problem, objectives: Number(size) } : { problem: name, objectives: null };
}
