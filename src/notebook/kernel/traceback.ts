// A failure as a cell shows it: the message, and then the user's own lines. It fits on one screen.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { format } from 'node:util';
import { messageOf } from '../../core/errors';
import {
  describeFrame,
  type Frame,
  framesOf,
  isCell,
  isUsers,
  userFrames,
  withCauses,
} from '../../external/user-frames';
import { CompileError, type Complaint } from './compile/faults';

export type Failure = { readonly ename: string; readonly evalue: string; readonly traceback: string[] };

const MOST_MESSAGE_LINES = 12;
const MOST_MESSAGE_CHARACTERS = 1500;
const MOST_FRAMES = 6;
const MOST_COMPLAINTS = 3;
const WIDEST_SOURCE = 100;

const cellSources = new Map<string, string>();

export function rememberSource(prompt: string, code: string): void {
  cellSources.set(prompt, code);
}

/** `waiting` is the cell's line that was waiting, for an error that began elsewhere, as on a thread. */
export function describeFailure(error: unknown, waiting?: Frame): Failure {
  if (error instanceof CompileError) return describeComplaints(error);
  const ename = String((error as Partial<Error> | null)?.name ?? 'Error');
  const isBare = typeof error === 'object' && typeof (error as Partial<Error> | null)?.message !== 'string';
  const evalue = shortened(isBare ? format(error) : asTyped(messageOf(error)), MOST_MESSAGE_LINES);
  const frames = distinct([...userFrames(error), ...(waiting ? [waiting] : [])]);
  // A message may name a place already.
  const heading = frames.reduce(
    (text, frame) => text.replace(`\n  ${describeFrame(frame)}`, ''),
    `${ename}: ${evalue}`,
  );
  const shown =
    frames.length > MOST_FRAMES ? [...frames.slice(0, MOST_FRAMES - 2), undefined, ...frames.slice(-2)] : frames;
  const places = shown.flatMap((frame) =>
    frame ? [`  ${describeFrame(frame)}`, ...quoteLine(frame)] : `  … and ${frames.length - MOST_FRAMES} more calls`,
  );
  return { ename, evalue, traceback: [heading, ...(ename === 'InputError' ? [] : origin(error)), ...places] };
}

export function describeStop(waiting?: Frame): Failure {
  const place = waiting ? [`  ${describeFrame(waiting)}`, ...quoteLine(waiting)] : [];
  return { ename: 'Interrupted', evalue: 'stopped', traceback: ['Interrupted', ...place] };
}

/** Node quotes the compiled code, where a variable of an earlier cell is a field of `exports`. */
function asTyped(message: string): string {
  return message.replace(/^exports\.(?=.* is not (a function|a constructor|iterable))/, '');
}

/** Where a library threw, which a report of its fault would need. */
function origin(error: unknown): string[] {
  const [first] = withCauses(error).slice(-1).flatMap(framesOf);
  if (!first || isUsers(first) || /^(node:|compiled-)/.test(first.file)) return [];
  return [`  Thrown in a library: ${basename(first.file)}:${first.line}${first.name ? `, in ${first.name}` : ''}`];
}

/** Recursion, and an error with its cause, pass the same line many times. */
function distinct(frames: readonly Frame[]): Frame[] {
  return frames.filter(({ file, line }, i) => frames.findIndex((one) => one.file === file && one.line === line) === i);
}

function describeComplaints({ name, message, complaints }: CompileError): Failure {
  const describe = (complaint: Complaint): string[] => [
    `${name}: ${shortened(complaint.message, 3)}`,
    `  ${describeFrame(complaint)}`,
    ...quoteLine(complaint, Math.max(1, complaint.length)),
    ...(complaint.advice ? [`  ${complaint.advice}`] : []),
  ];
  const unlike = complaints.filter((each, i) => complaints.findIndex((one) => one.message === each.message) === i);
  const more = unlike.length > MOST_COMPLAINTS ? [`… and ${unlike.length - MOST_COMPLAINTS} more`] : [];
  const traceback = [...unlike.slice(0, MOST_COMPLAINTS).flatMap(describe), ...more, 'Nothing in the cell was run.'];
  return { ename: name, evalue: shortened(message, MOST_MESSAGE_LINES), traceback };
}

/** The line of source, or the part of a long one that matters, with `marked` characters underlined. */
function quoteLine({ file, line, column }: Frame, marked = 0): string[] {
  const text = sourceOf(file).split(/\r\n?|\n/)[line - 1] ?? '';
  if (!text.trim()) return [];
  const start = Math.max(text.search(/\S/), text.length > WIDEST_SOURCE ? column - 1 - WIDEST_SOURCE / 2 : 0);
  const shown = text.slice(start, start + WIDEST_SOURCE);
  const before = shown.slice(0, Math.max(0, column - 1 - start));
  const underline = before.replace(/[^\t\u3000-\uff60]/g, ' ').replace(/\S/g, '\u3000');
  const marks = '^'.repeat(Math.max(1, Math.min(marked, shown.length - before.length)));
  return [`    ${shown}`, ...(marked ? [`    ${underline}${marks}`] : [])];
}

function sourceOf(file: string): string {
  try {
    return isCell(file) ? (cellSources.get(file) ?? '') : readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

function shortened(message: string, mostLines: number): string {
  const lines = message.split('\n');
  const kept = lines.length > mostLines ? [...lines.slice(0, mostLines - 1), '  …', lines.at(-1)] : lines;
  const text = kept.join('\n');
  return text.length > MOST_MESSAGE_CHARACTERS ? `${text.slice(0, MOST_MESSAGE_CHARACTERS)}…` : text;
}
