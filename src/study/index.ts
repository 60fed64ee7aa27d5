export { openStudy } from './open-study';
export { paperStudy, provenance } from '../paper/stored-studies';
export { rerunMedians, type MedianRun } from '../paper/median-runs';
export { runStudy } from './run-study';
export type { Curve, Plan, Study, StudyError, StudyOptions, StudyPairing, StudyRun } from './types';
