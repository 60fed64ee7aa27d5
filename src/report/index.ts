export { plotConvergence, type ConvergenceOptions } from './convergence';
export { figure, type Figure } from './figure';
export { toFrame, type FrameOptions } from './frame';
export { plotFront, type FrontOptions } from './front';
export { plotIteration, type IterationOptions } from './iteration';
export { quantile } from './quantile';
export { plotSwarm, type SwarmOptions } from './swarm';
