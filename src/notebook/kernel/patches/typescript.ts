import { createRequire } from 'node:module';
import type TypeScript from 'typescript';

export const requireAsTslab = createRequire(require.resolve('tslab'));
export const COMPILER = requireAsTslab.resolve('@tslab/typescript-for-tslab');

/** tslab's own TypeScript 5.0. What we use of it has the same shape in ours. */
export const ts: typeof TypeScript = requireAsTslab(COMPILER);
