export { command, type CommandOptions } from '../external/command';
export { type AskTell, askTell } from './ask-tell';
export { optimize } from './optimize';
export { type IterationTrace, traceIteration } from '../paper/trace';
export type { OptimizeOptions, Result, Snapshot } from './types';
