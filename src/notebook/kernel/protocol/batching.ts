// Jupyter drops output that comes in more than 1,000 messages a second, so a burst of printed text is sent in batches.
export type Publish = (type: string, content: Record<string, unknown>) => void;

const WINDOW_MS = 100;
/** Up to this many in a window go at once, since a busy cell may never let a timer send them. */
const UNBATCHED = 30;

let held: { publish: Publish; name: unknown; text: string } | undefined;
let windowEnd = 0;
let sentInWindow = 0;

export function sendHeldText(): void {
  const batch = held;
  held = undefined;
  batch?.publish('stream', { name: batch.name, text: batch.text });
}

export function batching(publish: Publish): Publish {
  return (type, content) => {
    const now = performance.now();
    if (now > windowEnd) [windowEnd, sentInWindow] = [now + WINDOW_MS, 0];
    const mustWait = type === 'stream' && sentInWindow++ >= UNBATCHED;
    if (mustWait && held?.publish === publish && held.name === content.name) return void (held.text += content.text);
    sendHeldText();
    if (!mustWait) return publish(type, content);
    held = { publish, name: content.name, text: String(content.text) };
    setTimeout(sendHeldText, WINDOW_MS);
  };
}
