// A proposal as the checks see it, with every figure worked out afresh from its point.
import { clamp } from '../common/arithmetic';
import { own } from '../common/own-keys';
import { quote } from '../common/wording';
import { proposalName } from '../fgp/proposals/names';
import type { Proposal, ProposalId } from '../fgp/types';
import type { Bounds } from '../problem/types';
import type { Analysed } from './analysis';
import { distanceAt, linearEstimateAt, satisfactionAt, type Yardstick } from './figures';
import { ensureFigure, listed, namesOf } from './findings';
import { ensureFeasible, sizeAt } from './space';
import { SATISFACTION_TERMS } from './tolerances';

export interface Scored {
  id: ProposalId;
  name: string;
  proved: boolean;
  /** True μ for each goal, unclipped. */
  satisfactions: number[];
  /** d for each goal. */
  shortfalls: number[];
  l2: number;
}

export function score(analysed: Analysed, { id, point, proved }: Proposal): Scored {
  const { problem, analysis, yardsticks } = analysed;
  const name = proposalName(id, problem.parties);
  const x = listed(name, point, namesOf(problem));
  return {
    id,
    name,
    proved,
    satisfactions: yardsticks.map((each) => satisfactionAt(each, x)),
    shortfalls: yardsticks.map((each) => Math.max(0, 1 - linearEstimateAt(each, x))),
    l2: distanceAt(yardsticks, analysis.distanceBasis, x),
  };
}

const FIGURES = [
  {
    key: 'values',
    noun: 'outcome',
    at: ({ goal }: Yardstick, x: number[]) => goal.objective.valueAt(x),
  },
  {
    key: 'memberships',
    noun: 'satisfaction',
    at: (yardstick: Yardstick, x: number[]) => clamp(satisfactionAt(yardstick, x), 0, 1),
  },
  { key: 'linearMemberships', noun: 'linear estimate', at: linearEstimateAt },
] as const;

/** That it is feasible, and that its outcomes, satisfactions and distance are those of its point. */
export function checkProposal(analysed: Analysed, proposal: Proposal, bounds: Bounds): Scored {
  const { problem, yardsticks, isComplete } = analysed;
  const name = proposalName(proposal.id, problem.parties);
  const x = ensureFeasible(analysed, name, proposal.point, bounds);
  const open = yardsticks.map(({ goal }) => goal.id);
  for (const { key, noun, at } of FIGURES) {
    // Up to version 2, a copy had ξ for a confidential goal too.
    const isForAll =
      key === 'memberships' ||
      (key === 'linearMemberships' && Object.keys(proposal[key]).length > open.length);
    listed(name, proposal[key], isForAll ? problem.goals.map(({ id }) => id) : open);
    for (const yardstick of yardsticks) {
      const { goal } = yardstick;
      ensureFigure(
        `In ${name}, the ${noun} for ${quote(goal.name)}`,
        own(proposal[key], goal.id)!,
        at(yardstick, x),
        key === 'values' ? sizeAt(goal, x) : SATISFACTION_TERMS,
      );
    }
  }
  const scored = score(analysed, proposal);
  if (isComplete) ensureFigure(`In ${name}, L2`, proposal.l2, scored.l2);
  return scored;
}
