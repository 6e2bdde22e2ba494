import { sum } from '../../common/arithmetic';
import type { Problem } from '../../problem/types';
import { membership } from '../score';
import { SAME_SATISFACTION, WORTH_IMPROVING } from '../tolerances';
import type { Analysis, Proposal } from '../types';

/** The first of `rivals` with which nobody is worse off than with `proposal`, and someone noticeably better. */
export function betterForEveryone(
  { parties }: Problem,
  analysis: Analysis,
  proposal: Proposal,
  rivals: Proposal[],
): Proposal | undefined {
  return rivals.find((rival) => {
    const gains = parties.map((party, i) => {
      const at = ({ values }: Proposal): number =>
        membership(party, analysis.parties[i], values[party.id]);
      return at(rival) - at(proposal);
    });
    return Math.min(...gains) >= -SAME_SATISFACTION && sum(gains) > WORTH_IMPROVING;
  });
}
