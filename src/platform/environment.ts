// On Windows only the main thread's `process.env` ignores case. A worker thread's, and any copy, has `Path` and no `PATH`.
import { platform } from './platform';

export type Environment = Readonly<Record<string, string | undefined>>;

/** This process's environment with `changes`, each of which replaces the variable that the system takes it for. */
export function environmentWith(changes: Environment): Environment {
  const entries = [...Object.entries(process.env), ...Object.entries(changes)];
  return Object.fromEntries(new Map(entries.map((entry) => [keyOf(entry[0]), entry])).values());
}

export function variableOf(environment: Environment, name: string): string | undefined {
  return Object.entries(environment).find(([each]) => keyOf(each) === keyOf(name))?.[1];
}

function keyOf(name: string): string {
  return platform().ignoresVariableCase ? name.toUpperCase() : name;
}
