export { openStudy } from './open-study';
export { runStudy } from './run-study';
export type { Curve, Plan, Study, StudyError, StudyOptions, StudyPairing, StudyRun } from './types';
