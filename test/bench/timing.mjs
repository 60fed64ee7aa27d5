import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { quantile } from '../../dist/index.js';
import { runPeer } from './peers/python.mjs';

export const median = (values) => quantile(values, 0.5);

/** CPU seconds of each of `repeats` runs in one fresh process, compiler and collector threads included. */
export function timeOurs(problem, size, settings, repeats, launcher = []) {
  const script = fileURLToPath(new URL('measure.mjs', import.meta.url));
  const [program, ...args] = [...launcher, process.execPath, script];
  return JSON.parse(execFileSync(program, [...args, JSON.stringify({ problem, size, settings, repeats })]));
}

export const timePeer = (name, repeats) => runPeer('speed.py', name, repeats);

export function printTable(header, rows) {
  for (const cells of [header, header.map(() => '---'), ...rows]) console.log(`| ${cells.join(' | ')} |`);
  console.log();
}
