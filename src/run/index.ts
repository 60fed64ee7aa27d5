export type { OptimizeOptions, Result, Snapshot } from './types';
