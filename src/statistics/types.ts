/** What a significance test gives. */
export interface TestResult {
  statistic: number;
  /** The chance of a statistic at least this extreme, were there no difference. */
  p: number;
}
