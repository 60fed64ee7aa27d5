export { type ReadFrontsOptions, type Fronts, readFronts } from './tabular/fronts';
export type { ReadOptions } from './tabular/reading';
