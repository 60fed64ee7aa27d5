import type { Kernel } from './kernel';
import { plainKernel } from './plain';
import { loadSimdKernel } from './simd';

export const kernel: Kernel = loadSimdKernel() ?? plainKernel;
