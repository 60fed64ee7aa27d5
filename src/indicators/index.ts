export { gd, igd, igdPlus } from './distance';
export { type EstimateOptions, estimateHypervolume, hypervolume } from './hv';
export { paretoRanks } from './ranks';
export type { HypervolumeEstimate } from './hypervolume/sampling';
export { type Score, score } from './score';
