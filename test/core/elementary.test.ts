import { createHash } from 'node:crypto';
import { afterEach, expect, test, vi } from 'vitest';
import { math } from '../../src/core/elementary';
import { range, times } from '../../src/core/math';
import { Random } from '../../src/core/random';

const random = new Random(1);
const INPUTS = [
  ...[
    0,
    -0,
    1,
    -1,
    0.5,
    -0.5,
    0.3,
    0.78125,
    5e-324,
    709.7,
    710,
    -745,
    -746,
    Number.MAX_VALUE,
    Infinity,
    -Infinity,
    NaN,
  ],
  ...range(40).flatMap((k) => [-1e-7, -1e-15, 0, 1e-15, 1e-7].map((step) => ((k - 20) * Math.PI) / 4 + step)),
  ...[1e-6, 1, 10, 700, 1e6, 1e22, 1e300].flatMap((size) => times(1000, () => random.between(-size, size))),
];

const digestOf = (values) =>
  createHash('sha256')
    .update(values.map((y) => (Object.is(y, -0) ? '-0' : y)).join())
    .digest('hex')
    .slice(0, 16);

/** What Math gives for the inputs on Node 20.20, x86-64. */
const NODE_20 = {
  exp: 'c7baedc2f9a4cf5e',
  log: 'd0b71929b7e6703d',
  sin: 'e79eb6cd8eaa0f7f',
  cos: '428393e5685468f2',
  acos: '3c5e9e2c3b08ed32',
};

afterEach(() => vi.restoreAllMocks());

test.each(Object.keys(NODE_20))("%s gives Node 20's bits, without the engine's functions", (name) => {
  const spies = ['exp', 'log', 'pow', 'sin', 'cos', 'acos'].map((own) => vi.spyOn(Math, own));
  const values = INPUTS.map((x) => math[name](x));
  math.pow(1.5, 2.7);
  expect(spies.flatMap(({ mock }) => mock.calls)).toEqual([]);
  expect(digestOf(values)).toBe(NODE_20[name]);
});

test.each([
  [-2, 3, -8],
  [-2, -2, 0.25],
  [3, 20, 3486784401],
  [10, 22, 1e22],
  [9, 0.5, 3],
  [0, 0, 1],
  [NaN, 0, 1],
  [0, -1, Infinity],
  [-0, -3, -Infinity],
  [-8, 1 / 3, NaN],
  [-2, 1e17, Infinity],
  [-0.5, Infinity, 0],
  [-Infinity, 1e-6, Infinity],
])('pow(%d, %d) is %d', (base, exponent, value) => expect(math.pow(base, exponent)).toBe(value));

test("pow is within rounding of the engine's", () => {
  const pairs = times(2000, () => [random.between(0, 50), random.between(-30, 30)]);
  expect(Math.max(...pairs.map(([x, y]) => Math.abs(math.pow(x, y) / x ** y - 1)))).toBeLessThan(5e-16);
});
