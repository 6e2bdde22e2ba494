// Pareto dominance between two proposals: every μᵢ is at least as high, and Σ μᵢ is noticeably higher.
import { sum } from '../../common/arithmetic';
import { type AnalysedProblem, membershipsOf } from '../score';
import { SAME_SATISFACTION, WORTH_IMPROVING } from '../tolerances';
import type { Proposal } from '../types';

/** The first of `rivals` that dominates `proposal`. */
export function betterForEveryone(
  analysed: AnalysedProblem,
  proposal: Proposal,
  rivals: Proposal[],
): Proposal | undefined {
  const before = membershipsOf(analysed, proposal.values);
  return rivals.find((rival) => {
    const gains = membershipsOf(analysed, rival.values).map((mu, i) => mu - before[i]);
    return Math.min(...gains) >= -SAME_SATISFACTION && sum(gains) > WORTH_IMPROVING;
  });
}
