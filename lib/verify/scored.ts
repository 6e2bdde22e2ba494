// A proposal as the checks see it, with every figure worked out afresh from its point.
import { own } from '../common/own-keys';
import { proposalName } from '../fgp/proposals/names';
import { membership, scorePoint } from '../fgp/score';
import type { Analysis, Proposal, ProposalId } from '../fgp/types';
import type { Bounds } from '../problem/types';
import { quote } from '../common/wording';
import { sizeAt } from './analysis';
import { ensureFeasible, type Space } from './feasible';
import { ensureFigure, idsOf, listed } from './findings';
import { SATISFACTION_TERMS } from './tolerances';

export interface Analysed extends Space {
  analysis: Analysis;
}

export interface Scored {
  id: ProposalId;
  name: string;
  proved: boolean;
  /** True μ for each party, unclipped. */
  satisfactions: number[];
  /** d for each party. */
  shortfalls: number[];
  l2: number;
}

export function score({ problem, analysis }: Analysed, { id, point, proved }: Proposal): Scored {
  const { values, linearMemberships, l2 } = scorePoint(problem, analysis, point);
  return {
    id,
    name: proposalName(id, problem.parties),
    proved,
    satisfactions: problem.parties.map((party, i) =>
      membership(party, analysis.parties[i], own(values, party.id)!),
    ),
    shortfalls: problem.parties.map((party) => Math.max(0, 1 - own(linearMemberships, party.id)!)),
    l2,
  };
}

/** That it is feasible, and that its outcomes, satisfactions and distance are those of its point. */
export function checkProposal(analysed: Analysed, proposal: Proposal, bounds: Bounds): Scored {
  const { problem, analysis } = analysed;
  const name = proposalName(proposal.id, problem.parties);
  const x = ensureFeasible(analysed, name, proposal.point, bounds);
  const worked = scorePoint(problem, analysis, proposal.point);
  const words = {
    values: 'outcome',
    memberships: 'satisfaction',
    linearMemberships: 'linear estimate',
  };
  const open = problem.parties.filter((_, i) => !analysis.parties[i].hidden);
  for (const key of ['values', 'memberships', 'linearMemberships'] as const) {
    // Up to version 2, a copy had ξ for a confidential party too.
    const isForAll =
      key === 'memberships' ||
      (key === 'linearMemberships' && Object.keys(proposal[key]).length > open.length);
    listed(name, proposal[key], isForAll ? idsOf(problem) : open.map(({ id }) => id));
    for (const party of open) {
      const size = key === 'values' ? sizeAt(party.objective, x) : SATISFACTION_TERMS;
      ensureFigure(
        `In ${name}, the ${words[key]} for ${quote(party.name)}`,
        own(proposal[key], party.id)!,
        own(worked[key], party.id)!,
        size,
      );
    }
  }
  if (open.length === problem.parties.length)
    ensureFigure(`In ${name}, L2`, proposal.l2, worked.l2);
  return score(analysed, proposal);
}
