export { varghaDelaney } from './effect-size';
export { friedman, type FriedmanResult } from './friedman';
export { holm } from './holm';
export { rankSum, type RankSumOptions } from './rank-sum';
export { signedRank, type SignedRankOptions } from './signed-rank';
export type { TestResult } from './types';
