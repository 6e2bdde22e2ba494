// A proposal as the checks see it, with every figure worked out afresh from its point.
import { clamp } from '../common/arithmetic';
import { own } from '../common/own-keys';
import { quote } from '../common/wording';
import { proposalName } from '../fgp/proposals/names';
import type { Proposal, ProposalId } from '../fgp/types';
import type { ShownProposal } from '../negotiation/types';
import type { Point } from '../problem/types';
import type { Analysed } from './analysis';
import {
  distanceAt,
  linearEstimateAt,
  partySatisfactionOf,
  satisfactionAt,
  type Weights,
  type Yardstick,
} from './figures';
import { ensure, ensureFigure, listed } from './findings';
import { sizeAt, vectorOf } from './space';
import { ROUGH_STEP, SAME, SATISFACTION_TERMS } from './tolerances';

export interface Scored {
  id: ProposalId;
  name: string;
  point: Point;
  proved: boolean;
  /** True μ for each goal, unclipped. */
  satisfactions: number[];
  /** d for each goal. */
  shortfalls: number[];
  l2: number;
}

export function score(
  analysed: Analysed,
  { id, point, proved }: Pick<Proposal, 'id' | 'point' | 'proved'>,
): Scored {
  const { problem, analysis, yardsticks } = analysed;
  const name = proposalName(id, problem.parties);
  const x = vectorOf(problem, name, point);
  return {
    id,
    name,
    point,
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

/** That its outcomes, satisfactions and distance are those of its point. */
export function checkScores(analysed: Analysed, proposal: Proposal): Scored {
  const { problem, yardsticks, isComplete } = analysed;
  const name = proposalName(proposal.id, problem.parties);
  const x = vectorOf(problem, name, proposal.point);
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
        key === 'values' ? sizeAt(problem, goal, x) : SATISFACTION_TERMS,
      );
    }
  }
  const scored = score(analysed, proposal);
  if (isComplete) ensureFigure(`In ${name}, L2`, proposal.l2, scored.l2);
  return scored;
}

export function checkPartySatisfactions(
  { problem, yardsticks }: Analysed,
  weights: Weights,
  { id, point, partyMemberships, satisfactions = {} }: ShownProposal,
): void {
  const { parties } = problem;
  const name = proposalName(id, parties);
  const x = vectorOf(problem, name, point);
  const stated = listed(
    name,
    partyMemberships,
    parties.map(({ id }) => id),
  );
  parties.forEach((party, i) => {
    const isOpen = yardsticks.some(({ goal }) => goal.party === party.id);
    const what = `In ${name}, the satisfaction of the party ${quote(party.name)}`;
    const mus = problem.goals.flatMap((goal, index) => {
      if (goal.party !== party.id) return [];
      const yardstick = yardsticks.find((each) => each.index === index);
      const mu = yardstick ? satisfactionAt(yardstick, x) : own(satisfactions, goal.id);
      return { index, mu: mu ?? NaN };
    });
    const worked = clamp(partySatisfactionOf(mus, weights), 0, 1);
    if (isOpen) return ensureFigure(what, stated[i], worked, SATISFACTION_TERMS);
    // Both it and its goals' are rounded, each by up to half a step.
    const steps = stated[i] / ROUGH_STEP;
    ensure(
      Math.abs(steps - Math.round(steps)) <= SAME &&
        Math.abs(stated[i] - worked) <= ROUGH_STEP + SAME,
      `${what} is not that of its goals, to the nearest 10 points.`,
    );
  });
}
