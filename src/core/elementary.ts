// Elementary functions made of arithmetic and square roots alone, which every JavaScript engine rounds alike.
// exp, log and pow are stdlib's. Its sin, cos and acos round otherwise than Node 20's, so those three are written here from
// the approximations of fdlibm 5.3 (Sun Microsystems, 1993). The order of every sum fixes the last bit: do not change it.
import { exp as stdlibExp, ln, pow as stdlibPow, rempio2 } from './stdlib.generated';

export interface ElementaryFunctions {
  readonly exp: (x: number) => number;
  /** The natural logarithm. */
  readonly log: (x: number) => number;
  /** A negative base needs a whole exponent, and gives NaN otherwise. */
  readonly pow: (base: number, exponent: number) => number;
  readonly sin: (radians: number) => number;
  readonly cos: (radians: number) => number;
  readonly acos: (x: number) => number;
}

/** Like the functions of `Math`, but with the same bits on every engine. */
export const math: ElementaryFunctions = Object.freeze({
  exp,
  log: (x: number) => ln(+x),
  pow,
  sin: (radians: number) => (radians === 0 ? radians : Math.sign(radians) * shiftedSine(Math.abs(radians), 0)),
  cos: (radians: number) => shiftedSine(Math.abs(radians), 1),
  acos,
});

/** Below this, exp is nearer to 0 than to the smallest double. */
const UNDERFLOW = -745.1332191019411;

function exp(x: number): number {
  // The approximation misses e by one bit, and stdlib gives 0 a little too early.
  return x === 1 ? Math.E : Math.max(stdlibExp(+x), x >= UNDERFLOW ? Number.MIN_VALUE : 0);
}

/** stdlib errs on some negative bases, so it is given only the size of the base. */
function pow(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  if (base < 0 && base > -Infinity && Math.floor(exponent) !== exponent) return NaN;
  const size = stdlibPow(Math.abs(base), +exponent);
  const isNegative = base < 0 || Object.is(base, -0);
  return isNegative && Math.abs(exponent % 2) === 1 ? -size : size;
}

// Coefficients, from the constant term up.
const SINE_CUBIC = -0.16666666666666632;
const SINE_REST = [
  0.00833333333332249, -0.0001984126982985795, 2.7557313707070068e-6, -2.5050760253406863e-8, 1.58969099521155e-10,
];
const COSINE_REST = [
  0.0416666666666666, -0.001388888888887411, 2.480158728947673e-5, -2.7557314351390663e-7, 2.087572321298175e-9,
  -1.1359647557788195e-11,
];
const ARCSINE_NUMERATOR = [
  0.16666666666666666, -0.3255658186224009, 0.20121253213486293, -0.04005553450067941, 0.0007915349942898145,
  3.479331075960212e-5,
];
const ARCSINE_DENOMINATOR = [1, -2.403394911734414, 2.0209457602335057, -0.6882839716054533, 0.07703815055590194];
/** What a double loses of π/2. */
const HALF_PI_TAIL = 6.123233995736766e-17;
/** π/2 to 33 bits, so that its small multiples are exact, and what that loses. */
const SHORT_HALF_PI = 1.5707963267341256;
const SHORT_HALF_PI_TAIL = 6.077100506506192e-11;

const remainder = new Float64Array(2);
const word = new DataView(new ArrayBuffer(8));

/** sin(x + quarterTurns · π/2), for x ≥ 0. */
function shiftedSine(x: number, quarterTurns: number): number {
  const quadrant = (reduce(x) + quarterTurns) & 3;
  const head = remainder[0];
  const value = quadrant & 1 ? smallCosine(head, remainder[1]) : smallSine(head, head === x ? undefined : remainder[1]);
  return quadrant & 2 ? -value : value;
}

/** How many times π/2 goes into x, to the nearest. The rest is left in `remainder`, as a head and a tail. */
function reduce(x: number): number {
  const turns = rempio2(x, remainder);
  const nearest = Math.round(x * (2 / Math.PI));
  if (turns === nearest || x < 2 || x > 8) return turns;
  // Just past 3π/4, 5π/4, 7π/4 and 9π/4, stdlib takes the farther multiple. This is Cody and Waite's reduction.
  const rough = x - nearest * SHORT_HALF_PI;
  remainder[0] = rough - nearest * SHORT_HALF_PI_TAIL;
  remainder[1] = rough - remainder[0] - nearest * SHORT_HALF_PI_TAIL;
  return nearest;
}

/** sin(x + tail) for |x| ≤ π/4. An argument that needed no reduction has no tail. */
function smallSine(x: number, tail?: number): number {
  const square = x * x;
  const cube = square * x;
  const rest = horner(SINE_REST, square);
  if (tail === undefined) return x + cube * (SINE_CUBIC + square * rest);
  return x - (square * (tail / 2 - cube * rest) - tail - cube * SINE_CUBIC);
}

/** cos(x + tail) for |x| ≤ π/4. Taking `shift` from both 1 and x²/2 makes their difference round less. */
function smallCosine(x: number, tail: number): number {
  const square = x * x;
  const size = leadingBits(Math.abs(x));
  const shift = size < leadingBits(0.3) ? 0 : size > 0.78125 ? 0.28125 : size / 4;
  return 1 - shift - (square / 2 - shift - (square * (square * horner(COSINE_REST, square)) - x * tail));
}

/** From asin(s) = s + s·R(s²), and near ±1 from acos(x) = 2·asin(√((1 − x)/2)). */
function acos(x: number): number {
  if (x === 1) return 0;
  if (Math.abs(x) < 0.5) return Math.PI / 2 - (x - (HALF_PI_TAIL - x * arcsineExcess(x * x)));
  const square = (1 - Math.abs(x)) / 2;
  const root = Math.sqrt(square);
  const excess = arcsineExcess(square) * root;
  if (x < 0) return Math.PI - 2 * (root + (excess - HALF_PI_TAIL));
  const head = leadingBits(root);
  return 2 * (head + (excess + (square - head * head) / (root + head)));
}

function arcsineExcess(square: number): number {
  return (square * horner(ARCSINE_NUMERATOR, square)) / horner(ARCSINE_DENOMINATOR, square);
}

function horner(coefficients: readonly number[], x: number): number {
  let sum = 0;
  for (let i = coefficients.length - 1; i >= 0; i--) sum = coefficients[i] + x * sum;
  return sum;
}

/** x cut to 21 significant bits, so that its square is exact. */
function leadingBits(x: number): number {
  word.setFloat64(0, x);
  word.setUint32(4, 0);
  return word.getFloat64(0);
}
