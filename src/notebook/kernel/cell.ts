import { setTimeout as sleep } from 'node:timers/promises';
import { format } from 'node:util';
import { messageOf } from '../../core/errors';
import { DISPLAY, isRich, type MimeBundle } from '../../display/rich';

export type Publish = (type: string, content: object) => void;

export interface Failure {
  readonly ename: string;
  readonly evalue: string;
  readonly traceback: string[];
}

const INTERRUPTED: Failure = { ename: 'Interrupted', evalue: 'stopped', traceback: ['Interrupted'] };
const LAST_OUTPUTS_MS = 30_000;

/** A place in the order of outputs; it lacks `send` until its content is ready. */
interface Place {
  send?: () => void;
}

/** One execution of a cell. Its outputs leave in the order asked for, although a figure takes time to draw. */
export class Cell {
  failure: Failure | undefined;
  private readonly stopper = new AbortController();
  private readonly stopped = new Promise((resolve) => this.signal.addEventListener('abort', resolve));
  private readonly waiting: Place[] = [];
  private readonly unfinished = new Set<Promise<unknown>>();
  private hasEnded = false;

  constructor(private readonly publish: Publish) {}

  get signal(): AbortSignal {
    return this.stopper.signal;
  }

  write(type: string, content: object): void {
    if (this.waiting.length === 0) this.publish(type, content);
    else this.waiting.push({ send: () => this.publish(type, content) });
  }

  display(bundle: MimeBundle | Promise<MimeBundle>): Promise<void> {
    const place: Place = {};
    const fill = (data?: MimeBundle): void => {
      place.send = () => data && this.publish('display_data', { data, metadata: {}, transient: {} });
      this.flush();
    };
    this.waiting.push(place);
    if (!(bundle instanceof Promise)) return Promise.resolve(fill(bundle));
    return this.waitFor(bundle.then(fill).finally(() => place.send || fill()));
  }

  /** Shows the cell's last expression, or what it resolves to. */
  showResult(value: unknown): void {
    if (value instanceof Promise) void this.waitFor(value.then((result) => this.showResult(result)));
    else if (isRich(value)) void this.display(value[DISPLAY]());
    else if (value !== undefined) this.write('stream', { name: 'stdout', text: `${format(value)}\n` });
  }

  /** Fails the cell, and stops the work that it began. */
  fail(error: unknown): void {
    // Node turns a Stop during synchronous code into this error, without telling the signal's handler.
    if ((error as NodeJS.ErrnoException | null)?.code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') return this.interrupt();
    if (this.hasEnded) {
      if (!this.signal.aborted) this.write('stream', { name: 'stderr', text: `Uncaught ${format(error)}\n` });
      return;
    }
    this.failure ??= describe(error);
    this.stopper.abort();
  }

  /** The compiler reports its complaints one at a time. */
  failToCompile(complaint: string): void {
    const traceback = [...(this.failure?.traceback ?? ['The cell does not compile:']), complaint];
    this.failure = { ename: 'CompileError', evalue: this.failure?.evalue ?? complaint, traceback };
  }

  interrupt(): void {
    if (!this.hasEnded) this.failure ??= INTERRUPTED;
    this.stopper.abort();
  }

  /** Waits for the cell's code and all of its outputs. True when it succeeded. */
  async finish(code: Promise<unknown>): Promise<boolean> {
    void this.waitFor(code);
    while (this.unfinished.size > 0 && !this.signal.aborted) {
      await Promise.race([Promise.all(this.unfinished), this.stopped]);
    }
    // Node reports a rejection that nobody handles only on its next turn.
    await new Promise(setImmediate);
    // What a failed cell showed before failing is still wanted, but a figure that never comes must not hang it.
    const patience = this.failure === INTERRUPTED ? 0 : LAST_OUTPUTS_MS;
    if (this.waiting.length > 0) await Promise.race([this.drained(), sleep(patience)]);
    for (const { send } of this.waiting.splice(0)) send?.();
    if (this.failure) this.publish('error', this.failure);
    this.hasEnded = true;
    return !this.failure;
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

const KERNEL_FRAME = /^\s+at .*(node:|[\\/]tslab[\\/]|[\\/]notebook[\\/]kernel[\\/]|evalmachine)/;

function describe(error: unknown): Failure {
  const ename = String((error as Partial<Error> | null)?.name ?? 'Error');
  const evalue = messageOf(error);
  // Wrong input is explained by its message; any other fault needs its stack.
  const text = ename === 'InputError' ? `${ename}: ${evalue}` : format(error).replace(/^evalmachine.*?\n\n/s, '');
  return { ename, evalue, traceback: text.split('\n').filter((line) => !KERNEL_FRAME.test(line)) };
}
