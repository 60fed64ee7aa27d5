export { runStudy } from './run-study';
export type { Curve, Plan, Study, StudyOptions, StudyRun } from './types';
