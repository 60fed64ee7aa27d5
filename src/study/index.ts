export { openStudy } from './open-study';
export { paperStudy, provenance } from './paper';
export { rerunMedians, type MedianRun } from './paper-medians';
export { runStudy } from './run-study';
export type { Curve, Plan, Study, StudyError, StudyOptions, StudyPairing, StudyRun } from './types';
