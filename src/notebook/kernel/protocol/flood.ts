// JupyterLab draws all of a cell's text again for each message, so a loop that prints can freeze the page, and the Stop
// button with it. Much text is therefore gathered into few messages, and a flood of it is thinned out.
import type { Publish } from './batching';

/** Of the load, which is the lines printed, less `PER_SECOND` for each second that has passed. */
const GATHER_ABOVE = 200;
const THIN_ABOVE = 25_000;
const PER_SECOND = 100;
/** A long line counts as several. */
const LINE_CHARACTERS = 100;
const GATHER_MS = 2000;
const PAUSE_MS = 1000;
const KEPT_LINES = 5;
const KEPT_CHARACTERS = 1000;
const NOTE = '… Too much is printed, so some is left out. A file can hold it all.\n';

interface Held {
  whole: string;
  /** The end of what came in a flood, and the length of all of that. */
  tail: string;
  length: number;
}

export class FloodGate {
  private load = 0;
  private loadedAt = performance.now();
  private heldSince = 0;
  private timer: NodeJS.Timeout | undefined;
  /** By the stream's name. */
  private readonly held = new Map<unknown, Held>();

  constructor(private readonly send: Publish) {}

  readonly publish: Publish = (type, content) => {
    // A line after a pause may announce long work, during which no timer would send it.
    const isAfterPause = performance.now() - this.loadedAt > PAUSE_MS;
    const load = type === 'stream' ? this.loadBefore(String(content.text)) : 0;
    if (load > GATHER_ABOVE && !isAfterPause) return this.hold(content.name, String(content.text), load > THIN_ABOVE);
    // A progress bar keeps its place, so no text has to go before its update.
    if (type !== 'update_display_data') this.flush();
    this.send(type, content);
  };

  flush(): void {
    clearTimeout(this.timer);
    for (const [name, { whole, tail, length }] of this.held) {
      this.held.delete(name);
      const lines = tail.split(/(?<=\n)/);
      const kept = lines.slice(-KEPT_LINES).join('');
      this.send('stream', { name, text: whole + (kept.length < length ? NOTE : '') + kept });
    }
  }

  private loadBefore(text: string): number {
    const now = performance.now();
    const load = Math.max(0, this.load - ((now - this.loadedAt) / 1000) * PER_SECOND);
    const lines = Math.max(text.split('\n').length - 1, text.length / LINE_CHARACTERS);
    // With this ceiling, a second of quiet ends a flood.
    [this.load, this.loadedAt] = [Math.min(load + lines, THIN_ABOVE + PER_SECOND), now];
    return load;
  }

  private hold(name: unknown, text: string, isFlood: boolean): void {
    if (this.held.size === 0) [this.heldSince, this.timer] = [this.loadedAt, setTimeout(() => this.flush(), GATHER_MS)];
    const held = this.held.get(name) ?? { whole: '', tail: '', length: 0 };
    this.held.set(name, held);
    if (isFlood || held.length > 0)
      [held.tail, held.length] = [(held.tail + text).slice(-KEPT_CHARACTERS), held.length + text.length];
    else held.whole += text;
    // A busy cell never lets the timer fire.
    if (this.loadedAt - this.heldSince > GATHER_MS) this.flush();
  }
}
