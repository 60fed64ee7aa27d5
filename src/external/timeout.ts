// The error of a call that ran out of time. A run does not wait for the call's own, so what it knows is asked for here.
type Explain = (message: string) => string;

const explanations = new WeakMap<AbortSignal, Explain>();

/** Lets the call with this signal add to the message of its time-out, as a program adds its last words. */
export function explainTimeout(signal: AbortSignal, explain: Explain): void {
  explanations.set(signal, explain);
}

export function timeoutError(seconds: number, signal: AbortSignal): Error {
  const message = `timed out after ${seconds} s`;
  return Object.assign(new Error(explanations.get(signal)?.(message) ?? message), { name: 'TimeoutError' });
}
