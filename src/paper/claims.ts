// The rule by which the audit judges a claim that something is so in at least k cases.
import type { MarkedCell } from '../analysis/standing';
import { problemKey } from '../study/plan/types';

export type ClaimVerdict = 'holds' | 'does not hold' | 'cannot be told';

/** What our runs say of one case. */
export type Finding = 'found' | 'open' | 'lost';

export interface Ruling extends Record<Finding, number> {
  verdict: ClaimVerdict;
}

export interface Claim {
  /** Where the paper makes it. */
  source: string;
  text: string;
  needed: number;
  cases: number;
  /** With MOPSO_RS, which has our repairs and additions. */
  ours: Ruling;
  /** With MOPSO_RS-P, which has none. `null` where that was not run. */
  printed: Ruling | null;
  /** Over both readings. */
  verdict: ClaimVerdict | 'depends on the reading';
}

function rule(findings: readonly Finding[], needed: number): Ruling {
  const [found, open, lost] = ['found', 'open', 'lost'].map((kind) => findings.filter((each) => each === kind).length);
  const verdict = found >= needed ? 'holds' : found + open < needed ? 'does not hold' : 'cannot be told';
  return { found, open, lost, verdict };
}

/** A claim fails only if both readings fail, and also miss too many cases between them. So none fails by our additions. */
export function claimOf(facts: Pick<Claim, 'source' | 'text' | 'needed'>, ours: Finding[], printed?: Finding[]): Claim {
  const [one, other] = [ours, printed ?? ours].map((findings) => rule(findings, facts.needed));
  const foundByEither = ours.filter((finding, i) => finding === 'found' || printed?.[i] === 'found').length;
  const agreed = one.verdict === other.verdict ? one.verdict : 'cannot be told';
  const verdict = agreed !== 'holds' && foundByEither >= facts.needed ? 'depends on the reading' : agreed;
  return { ...facts, cases: ours.length, ours: one, printed: printed ? other : null, verdict };
}

/** For each rival's cell, whether the control significantly beats it. */
export function wins(cells: readonly MarkedCell[]): Finding[] {
  return cells.flatMap(({ mark }) =>
    mark === null ? [] : ({ '-': 'found', '=': 'open', '+': 'lost' } as const)[mark],
  );
}

/** For each problem, whether the control has the best mean. Without it the case is lost only to a significant lead. */
export function leads(cells: readonly MarkedCell[]): Finding[] {
  return cells
    .filter(({ mark }) => mark === null)
    .map((own) => {
      const isBeaten = cells.some((cell) => cell.mark === '+' && problemKey(cell) === problemKey(own));
      return own.best ? 'found' : isBeaten ? 'lost' : 'open';
    });
}
