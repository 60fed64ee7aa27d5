import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FloodGate } from '../../src/notebook/kernel/protocol/flood';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function opened() {
  const sent = [];
  const gate = new FloodGate((type, { text }) => sent.push(text ?? type));
  function print(count, { pause = 0, end = '\n' } = {}) {
    for (let i = 0; i < count; i++) {
      gate.publish('stream', { name: 'stdout', text: `${i}${end}` });
      if (pause) vi.advanceTimersByTime(pause);
    }
  }
  return { sent, gate, print };
}

test('a flood keeps its first and last lines, says so, and comes before the error that ends it', () => {
  const { sent, gate, print } = opened();
  print(100_000);
  gate.publish('error', {});
  expect(sent.length).toBeLessThan(210);
  expect(sent.join('').split('\n', 25_000)).toEqual(Array.from({ length: 25_000 }, (_, i) => String(i)));
  expect(sent.slice(-2)).toEqual([expect.stringMatching(/left out.*\n99995\n(\d+\n){4}$/), 'error']);
});

test('text without line breaks is a flood too', () => {
  const { sent, gate, print } = opened();
  print(10_000, { end: '.'.repeat(1000) });
  gate.flush();
  expect(sent.join('').length).toBeLessThan(3e6);
});

test('a steady log loses nothing, even after a flood', () => {
  const { sent, print } = opened();
  print(30_000);
  vi.advanceTimersByTime(2000);
  expect(sent.splice(0).at(-1)).toMatch(/29999\n$/);
  print(1);
  expect(sent.splice(0)).toEqual(['0\n']);
  print(30_000, { pause: 20 });
  vi.advanceTimersByTime(2000);
  expect(sent.join('').match(/^\d+$/gm)).toHaveLength(30_000);
});

test('two streams in turn make few messages', () => {
  const { sent, gate } = opened();
  for (let i = 0; i < 10_000; i++) gate.publish('stream', { name: i % 2 ? 'stdout' : 'stderr', text: 'a\n' });
  gate.flush();
  expect(sent.length).toBeLessThan(210);
  expect(sent.join('')).toHaveLength(20_000);
});
