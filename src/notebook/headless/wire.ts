// Jupyter's wire format: https://jupyter-client.readthedocs.io/en/latest/messaging.html#the-wire-protocol
import { createHmac, randomUUID } from 'node:crypto';

const DELIMITER = '<IDS|MSG>';

export interface KernelMessage {
  readonly type: string;
  readonly content: Record<string, unknown>;
}

function sign(key: string, parts: readonly (string | Buffer)[]): string {
  return parts.reduce((hmac, part) => hmac.update(part), createHmac('sha256', key)).digest('hex');
}

export function encode(key: string, { type, content }: KernelMessage): { id: string; frames: string[] } {
  const id = randomUUID();
  const header = { msg_id: id, msg_type: type, session: 'headless', username: 'mopso', version: '5.3' };
  const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
  return { id, frames: [DELIMITER, sign(key, parts), ...parts] };
}

/** `request` is the id of the message that this one answers. */
export function decode(key: string, frames: Buffer[]): KernelMessage & { request: string } {
  const [signature, ...parts] = frames.slice(frames.findIndex((frame) => String(frame) === DELIMITER) + 1);
  if (String(signature) !== sign(key, parts)) throw new Error('a message from the kernel has a wrong signature');
  const [header, parent, , content] = parts.map((part) => JSON.parse(String(part)));
  return { type: header.msg_type, request: parent.msg_id, content };
}
