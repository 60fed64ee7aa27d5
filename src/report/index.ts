export { figure, type Figure } from './figure';
export { toFrame } from './frame';
export { plotFront, type FrontOptions } from './front';
export { quantile } from './quantile';
