export { gd, igd, igdPlus } from './distance';
export { type EstimateOptions, estimateHypervolume, hypervolume } from './hypervolume';
export { paretoRanks } from './ranks';
export type { HypervolumeEstimate } from './sampling';
export { type Score, score } from './score';
