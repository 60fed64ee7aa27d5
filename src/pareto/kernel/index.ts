import type { Kernel } from './kernel';
import { plainKernel } from './plain';
import { loadSimdKernel } from './simd';

let chosen: Kernel | undefined;
const choose = (): Kernel => (chosen ??= loadSimdKernel() ?? plainKernel);

/** For a thread that cannot spare the address space of a WebAssembly memory. The results are the same. */
export function usePlainKernel(): void {
  chosen = plainKernel;
}

export const kernel: Kernel = {
  order: (points) => choose().order(points),
  rank: (points) => choose().rank(points),
  nearest: (from, to, metric) => choose().nearest(from, to, metric),
  table: (points, metric) => choose().table(points, metric),
};
