// The kernel's sockets, as Jupyter's connection file describes them.
import { writeSync } from 'node:fs';
import type { Router, Socket } from 'zeromq';
import { messageOf } from '../../../core/errors';
import { decode, encode, type Header, type KernelMessage, type Received, type Signer } from './wire';

type Channel = 'shell' | 'iopub' | 'stdin' | 'control' | 'hb';

export interface Connection extends Signer, Record<`${Channel}_port`, number | '*'> {
  readonly transport: 'tcp' | 'ipc';
  readonly ip: string;
}

/** Sends are never awaited, so a socket that could make one wait would lose output after some 500 messages. */
export const NEVER_WAITING = { sendTimeout: 0, sendHighWaterMark: 0, linger: 1000 };

/** Gives the address. Requests that arrive before they are read wait in the socket. */
export async function bind(socket: Socket, connection: Connection, channel: Channel): Promise<string> {
  const { transport, ip } = connection;
  await socket.bind(`${transport}://${ip}${transport === 'ipc' ? '-' : ':'}${connection[`${channel}_port`]}`);
  return String(socket.lastEndpoint);
}

/** A message that is damaged or wrongly signed is dropped, with a line in Jupyter's log. */
export async function onRequests(socket: Router, signer: Signer, take: (request: Received) => void): Promise<void> {
  for await (const frames of socket) {
    try {
      take(decode(signer, frames));
    } catch (error) {
      writeSync(2, `The kernel dropped a request: ${messageOf(error)}\n`);
    }
  }
}

export function reply(socket: Router, signer: Signer, request: Received, content: KernelMessage['content']): void {
  const type = request.type.replace(/_request$/, '_reply');
  void socket.send([...request.route, ...encode(signer, { type, content }, request.header).frames]);
}

export function refusal(ename: string, evalue: string): KernelMessage['content'] {
  return { status: 'error', ename, evalue, traceback: [] };
}

/** Tells the main thread, which alone can publish, that the control channel has answered a request. */
export interface Answered {
  readonly header: Header;
}
