// One process, from its start until nothing of it is left.
import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { messageOf } from '../core/errors';
import { environmentWith } from '../platform/environment';
import { platform } from '../platform/platform';
import { killFamilies, killGroup } from './kill';
import type { Launch } from './launch';
import { guard, prepareGuard } from './orphan-guard';
import { explainTimeout } from './timeout';

export interface Exit {
  readonly output: Buffer;
  /** The last lines of standard error. */
  readonly errorTail: string;
  /** What went wrong, to follow the program's name. */
  readonly fault?: string;
}

const MOST_OUTPUT_MB = 16;
const TAIL = { bytes: 4096, lines: 6, characters: 600 };
// How long to wait for pipes that something else holds open after the program has ended.
const PIPE_WAIT_MS = 1000;

/** Runs the program on `input`. An abort kills it, and settles the promise at once. */
export function runProcess({ program, args, cwd, env }: Launch, input: string, signal?: AbortSignal): Promise<Exit> {
  return new Promise((settle) => {
    prepareGuard();
    const options = { cwd, env: environmentWith(env), detached: platform().hasSignals, windowsHide: true };
    const child = spawn(program, args, options);
    const { pid } = child;
    const chunks: Buffer[] = [];
    let errors = Buffer.alloc(0);
    const outcome = (fault?: string): Exit => ({ output: Buffer.concat(chunks), errorTail: tailOf(errors), fault });
    child.on('error', (error) => settle(outcome(`could not be started (${messageOf(error)})`)));
    if (pid === undefined) return;

    const release = guard(pid);
    let hasExited = false;
    let pipeTimer: NodeJS.Timeout | undefined;
    const closePipes = (): void => [child.stdin, child.stdout, child.stderr].forEach((pipe) => pipe.destroy());
    const stop = (fault: string): void => {
      if (!hasExited) killFamilies([pid]);
      closePipes();
      settle(outcome(fault));
    };
    const onAbort = (): void => stop('was stopped');
    if (signal) explainTimeout(signal, (message) => withTail(message, tailOf(errors)));
    signal?.addEventListener('abort', onAbort);

    let size = 0;
    child.stdout.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size <= MOST_OUTPUT_MB * 1_000_000) chunks.push(chunk);
      else stop(`wrote more than ${MOST_OUTPUT_MB} MB to standard output: send its log to standard error or a file`);
    });
    child.stderr.on('data', (chunk: Buffer) => (errors = Buffer.concat([errors, chunk]).subarray(-TAIL.bytes)));
    // A program need not read its input: how it ends says whether it failed.
    child.stdin.on('error', () => undefined).end(input);

    child.on('exit', (code) => {
      hasExited = true;
      if (code === 0) killGroup(pid);
      else if (platform().hasSignals) killFamilies([pid]);
      release();
      // The immediate lets output be read that arrived while this thread was busy.
      pipeTimer = setTimeout(() => setImmediate(closePipes), PIPE_WAIT_MS);
    });
    child.on('close', (code, killedBy) => {
      clearTimeout(pipeTimer);
      signal?.removeEventListener('abort', onAbort);
      settle(outcome(killedBy ? `was killed by ${killedBy}` : code === 0 ? undefined : `exited with code ${code}`));
    });
  });
}

export function withTail(message: string, errorTail: string): string {
  return errorTail === '' ? message : `${message}. Standard error ends:\n${errorTail}`;
}

function tailOf(bytes: Buffer): string {
  const lines = stripVTControlCharacters(bytes.toString()).split(/[\r\n]+/);
  const tail = lines.filter((line) => line.trim() !== '').slice(-TAIL.lines);
  return tail.join('\n').slice(-TAIL.characters);
}
