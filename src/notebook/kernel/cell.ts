import { setTimeout as sleep } from 'node:timers/promises';
import { format } from 'node:util';
import { DISPLAY, isRich, type MimeBundle } from '../../display/rich';
import type { Frame } from '../../external/user-frames';
import type { AwaitGuard } from './compile/awaits';
import type { Publish } from './protocol/batching';
import { describeFailure, describeStop, type Failure } from './traceback';

const LAST_OUTPUTS_MS = 30_000;

/** A place in the order of outputs; it lacks `send` until its content is ready. */
interface Place {
  send?: () => void;
}

/** One execution of a cell. Its outputs leave in the order asked for, although a figure takes time to draw. */
export class Cell {
  failure: Failure | undefined;
  /** What its last expression showed. */
  result: MimeBundle | undefined;
  private pausedAt: Frame | undefined;
  private readonly stopper = new AbortController();
  private readonly stopped = new Promise((resolve) => this.signal.addEventListener('abort', resolve));
  private readonly waiting: Place[] = [];
  private readonly unfinished = new Set<Promise<unknown>>();
  private hasEnded = false;

  /** A cell that is kept out of the history has the `count` of the one before it, and no number in its `prompt`. */
  constructor(
    private readonly publish: Publish,
    private readonly count = 0,
    readonly prompt = 'In[]',
  ) {}

  get signal(): AbortSignal {
    return this.stopper.signal;
  }

  write(type: string, content: Record<string, unknown>): void {
    if (this.waiting.length === 0) this.publish(type, content);
    else this.waiting.push({ send: () => this.publish(type, content) });
  }

  display(bundle: MimeBundle | Promise<MimeBundle>, isResult = false): Promise<void> {
    const [type, fields] = isResult
      ? ['execute_result', { execution_count: this.count }]
      : ['display_data', { transient: {} }];
    const place: Place = {};
    const fill = (data?: MimeBundle): void => {
      if (isResult) this.result = data;
      place.send = () => data && this.publish(type, { data, metadata: {}, ...fields });
      this.flush();
    };
    this.waiting.push(place);
    if (!(bundle instanceof Promise)) return Promise.resolve(fill(bundle));
    return this.waitFor(bundle.then(fill).finally(() => place.send || fill()));
  }

  /** Shows the cell's last expression, or what it resolves to. */
  showResult(value: unknown): void {
    if (value instanceof Promise) void this.waitFor(value.then((result) => this.showResult(result)));
    else if (isRich(value)) void this.display(value[DISPLAY](), true);
    else if (value !== undefined) void this.display({ 'text/plain': format(value) }, true);
  }

  /** Fails the cell, and stops the work that it began. */
  fail(error: unknown): void {
    // Node turns a Stop during synchronous code into this error, without telling the signal's handler.
    if ((error as NodeJS.ErrnoException | null)?.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') return this.interrupt();
    if (this.hasEnded) {
      const text = `Uncaught ${describeFailure(error).traceback.join('\n')}\n`;
      if (!this.signal.aborted) this.write('stream', { name: 'stderr', text });
      return;
    }
    this.failure ??= describeFailure(error, this.pausedAt);
    this.stopper.abort();
  }

  awaitGuard(): AwaitGuard {
    return {
      pause: (line, awaited) => ((this.pausedAt = { file: this.prompt, line, column: 1 }), awaited),
      resume: (result) => (this.signal.throwIfAborted(), (this.pausedAt = undefined), result),
    };
  }

  interrupt(): void {
    if (!this.hasEnded) this.failure ??= describeStop(this.pausedAt);
    this.stopper.abort();
  }

  /** Waits for the cell's code and all of its outputs. */
  async finish(code: Promise<unknown>): Promise<void> {
    void this.waitFor(code);
    while (this.unfinished.size > 0 && !this.signal.aborted) {
      await Promise.race([Promise.all(this.unfinished), this.stopped]);
    }
    // Node reports a rejection that nobody handles only on its next turn.
    await new Promise(setImmediate);
    // What a failed cell showed before failing is still wanted, but a figure that never comes must not hang it.
    const patience = this.failure?.ename === 'Interrupted' ? 0 : LAST_OUTPUTS_MS;
    if (this.waiting.length > 0) await Promise.race([this.drained(), sleep(patience)]);
    for (const { send } of this.waiting.splice(0)) send?.();
    if (this.failure) this.publish('error', this.failure);
    this.hasEnded = true;
  }

  private async drained(): Promise<void> {
    while (this.waiting.length > 0 && this.unfinished.size > 0) await Promise.race(this.unfinished);
  }

  private waitFor(work: Promise<unknown>): Promise<void> {
    const settled: Promise<void> = work
      .catch((error) => this.fail(error))
      .then(() => void this.unfinished.delete(settled));
    this.unfinished.add(settled);
    return settled;
  }

  private flush(): void {
    const blocked = this.waiting.findIndex(({ send }) => !send);
    for (const { send } of this.waiting.splice(0, blocked < 0 ? Infinity : blocked)) send?.();
  }
}
