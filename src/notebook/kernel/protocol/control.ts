// The thread that answers while a cell keeps the main one busy: Stop, shutdown and the heartbeat.
import { parentPort, workerData } from 'node:worker_threads';
import { Reply, Router } from 'zeromq';
import { killWithChildren } from '../stop/kill';
import { askToStop } from '../stop/shared';
import { type Answered, bind, type Connection, NEVER_WAITING, onRequests, refusal, reply } from './channels';
import type { KernelMessage, Received } from './wire';

export interface ControlData {
  readonly connection: Connection;
  readonly kernelInfo: KernelMessage['content'];
  readonly stopMemory: Int32Array;
  /** Set to 1 once the thread has closed its sockets, which any message to it asks for. */
  readonly hasClosed: Int32Array;
  /** The processes without which the kernel has no reason to live. */
  readonly parent: number;
  readonly launcher: number;
}

const CHECK_MS = 200;
const LAST_WORDS_MS = 2000;
const { connection, kernelInfo, stopMemory, hasClosed, parent, launcher } = workerData as ControlData;

function answer({ type, content }: Received): KernelMessage['content'] {
  switch (type) {
    case 'kernel_info_request':
      return kernelInfo;
    case 'interrupt_request':
      askToStop(stopMemory);
      return { status: 'ok' };
    case 'shutdown_request':
      // The main thread exits when it hears of this, unless a cell keeps it from hearing.
      setTimeout(() => killWithChildren(process.pid), LAST_WORDS_MS);
      return { status: 'ok', restart: content.restart === true };
    default:
      return refusal('NotSupported', `this kernel does not answer ${type} on the control channel`);
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

async function serveControl(): Promise<void> {
  const [control, heartbeat] = [new Router(NEVER_WAITING), new Reply({ linger: 0 })];
  const [address] = await Promise.all([bind(control, connection, 'control'), bind(heartbeat, connection, 'hb')]);
  parentPort?.postMessage(address);
  parentPort?.once('message', () => [control, heartbeat].forEach((socket) => socket.close()));
  const answering = onRequests(control, connection, (request) => {
    if (request.type.endsWith('_request')) reply(control, connection, request, answer(request));
    parentPort?.postMessage({ header: request.header } satisfies Answered);
  });
  for await (const beat of heartbeat) await heartbeat.send(beat);
  await answering;
  setImmediate(() => (Atomics.store(hasClosed, 0, 1), Atomics.notify(hasClosed, 0)));
}

setInterval(() => {
  if (process.ppid !== parent || !isAlive(launcher)) killWithChildren(process.pid);
}, CHECK_MS);
void serveControl();
