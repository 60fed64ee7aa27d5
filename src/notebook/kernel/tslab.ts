// The parts of tslab that the kernel is assembled from. They are not its public API, so its version is pinned.
import * as jupyter from 'tslab/dist/jupyter';
import type { Publisher, Router, Socket } from 'zeromq';

export interface Message {
  header: { msg_type: string };
  content: object;
  createReply(): Message;
  signAndSend(key: string, socket: Socket): void;
}

export interface Executor {
  /** False when the cell failed. */
  execute(code: string): Promise<boolean>;
  interrupt(): void;
}

export type WriteStream = (name: string, text: string) => void;
export type WriteDisplay = (content: object, isUpdate: boolean) => void;

declare class HandlerShape<Request> {
  constructor(executor: Executor, isJavaScript: boolean);
  /** Queues the request; `handleExecuteImpl` runs it when its turn comes. */
  handleExecute(request: Request, stream: WriteStream, display: WriteDisplay): Promise<{ status: string }>;
  handleExecuteImpl(request: Request, stream: WriteStream, display: WriteDisplay): Promise<unknown>;
}

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- a class, so that `Server` can be extended
declare class ServerShape<Request> {
  constructor(handler: HandlerShape<Request>, connectionFile: string);
  readonly handler: HandlerShape<Request>;
  readonly connInfo: { key: string };
  readonly iopub: Publisher;
  readonly shell: Router;
  init(): Promise<void>;
  bindSocket(socket: Socket, port: number): Promise<void>;
  handleExecute(socket: Socket, message: Message): Promise<void>;
  close(): void;
}

export const Handler = jupyter.JupyterHandlerImpl as unknown as typeof HandlerShape;
export const Server = jupyter.ZmqServer as unknown as typeof ServerShape;

/** `log` receives a cell's last expression, and `error` its compiler messages or what it threw. */
export function createExecutor(report: { log(value: unknown): void; error(...parts: unknown[]): void }): Executor {
  /* eslint-disable @typescript-eslint/no-require-imports -- their declarations would pull in a second compiler's */
  const { createConverter } = require('tslab/dist/converter');
  const tslab = require('tslab/dist/executor');
  /* eslint-enable @typescript-eslint/no-require-imports */
  const node = createConverter({ isJS: false, isBrowser: false });
  return tslab.createExecutor(process.cwd(), { node, browser: node, close: () => node.close() }, report);
}
