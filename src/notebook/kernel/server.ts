import { setImmediate as nextTurn } from 'node:timers/promises';
import { format } from 'node:util';
import type { Socket } from 'zeromq';
import { installHost } from '../../display/progress';
import { installScreen } from '../../display/rich';
import { Cell } from './cell';
import { progressBar } from './progress';
import type { Endpoints } from './spec';
import { listenForStop } from './stop/listen';
import { createExecutor, Handler, type Message, Server, type WriteDisplay, type WriteStream } from './tslab';

interface Request {
  readonly code: string;
  readonly cell: Cell;
}

// As in Jupyter's own kernel, late output goes to the cell that ran last.
let current = new Cell(() => {});

class CellHandler extends Handler<Request> {
  override handleExecuteImpl(request: Request, stream: WriteStream, display: WriteDisplay): Promise<unknown> {
    current = request.cell;
    return super.handleExecuteImpl(request, stream, display);
  }
}

class CellServer extends Server<Request> {
  /** tslab never awaits a send, so a socket that could make it wait loses output after some 500 messages. */
  override bindSocket(socket: Socket, port: number): Promise<void> {
    Object.assign(socket, { sendTimeout: 0, sendHighWaterMark: 0, linger: 1000 });
    return super.bindSocket(socket, port);
  }

  /** Unlike tslab's own, this keeps outputs in order and reports a failure as Jupyter's `error`. */
  override async handleExecute(socket: Socket, request: Message): Promise<void> {
    const send = (channel: Socket, type: string, content: object): void => {
      const message = request.createReply();
      message.header.msg_type = type;
      message.content = content;
      message.signAndSend(this.connInfo.key, channel);
    };
    const cell = new Cell((type, content) => send(this.iopub, type, content));
    const reply = await this.handler.handleExecute(
      { code: (request.content as Request).code, cell },
      (name, text) => cell.write('stream', { name, text }),
      (content, isUpdate) => cell.write(isUpdate ? 'update_display_data' : 'display_data', content),
    );
    send(socket, 'execute_reply', { ...reply, ...cell.failure });
  }

  /** A timer left by a cell must not outlive a shutdown. */
  override close(): void {
    super.close();
    setTimeout(() => process.exit(), 500).unref();
  }
}

/** The `write` that tslab installs for each cell never calls back, which hangs a cell that waits for it. */
function honourCallbacks(stream: NodeJS.WriteStream): void {
  const { write } = stream;
  stream.write = (text: string | Uint8Array, ...rest: unknown[]): boolean => {
    const callback = rest.at(-1);
    if (typeof callback === 'function') process.nextTick(callback);
    return write.call(stream, text);
  };
}

/** Starts tslab's kernel in this process, with rich display, progress bars and a Stop that reaches running work. */
export async function serve(connectionFile: string): Promise<Endpoints> {
  const executor = createExecutor({
    log: (value) => current.showResult(value),
    error: (...parts) => (parts.length > 1 ? current.failToCompile(format(...parts)) : current.fail(parts[0])),
    cellSignal: () => current.signal,
  });
  const execute = (code: string): Promise<boolean> => {
    [process.stdout, process.stderr].forEach(honourCallbacks);
    // On a turn of its own: breaking off a cell drops all pending microtasks, and none of ours may be among them.
    const { signal } = current;
    return current.finish(nextTurn().then(() => signal.aborted || executor.execute(code)));
  };
  const server = new CellServer(new CellHandler({ ...executor, execute }, false), connectionFile);
  await listenForStop(() => {
    current.interrupt();
    executor.interrupt();
  });
  await server.init();

  installScreen((bundle) => current.display(bundle));
  installHost({ cellSignal: () => current.signal, showProgress: (task) => progressBar(current, task) });
  process.on('uncaughtException', (error) => current.fail(error));
  process.on('unhandledRejection', (error) => current.fail(error));
  return { shell: String(server.shell.lastEndpoint), iopub: String(server.iopub.lastEndpoint) };
}
