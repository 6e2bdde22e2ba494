import { unmetWalkAways } from '@/lib/fgp/caveats';
import { formatSatisfaction } from '@/lib/common/format';
import { own } from '@/lib/common/own-keys';
import { labelWithUnit, listAll } from '@/lib/common/wording';
import { betterForEveryone } from '@/lib/fgp/advice/better-for-everyone';
import { proposalName } from '@/lib/fgp/proposals/names';
import { floorsOf, namedWalkAways } from '@/lib/fgp/proposals/walk-aways';
import { membershipsOf } from '@/lib/fgp/score';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { SAME_DISTANCE, SAME_SATISFACTION } from '@/lib/fgp/tolerances';
import type { Analysis, ModelId, Proposal, RoundResult } from '@/lib/fgp/types';
import { isOverSets } from '@/lib/problem/cross-table';
import { expanded } from '@/lib/problem/expanded';
import { measuresIn } from '@/lib/problem/quantities';
import type { Goal, Problem } from '@/lib/problem/types';
import { hasManyGoals } from './describe-analysis';
import { describeDeadlock } from './describe-deadlock';
import { gridsOf } from './text-grids';
import { type Cell, decisionCell, formatNumber, textTable } from './text-table';

export function describeRound(problem: Problem, analysis: Analysis, round: RoundResult): string {
  if (round.deadlock) return describeDeadlock(problem, round.deadlock);
  const suggested = suggestedIn(round)!;
  const ordered = { ...round, proposals: [...new Set([suggested, ...round.proposals])] };
  const satisfactions = membershipsOf({ problem, analysis }, suggested.values);
  const outcomes = problem.goals.map(({ id, name, unit }, i) => {
    const outcome = [formatNumber(suggested.values[id]), unit].filter(Boolean).join(' ');
    return `  ${name}: ${outcome}, satisfaction ${formatSatisfaction(satisfactions[i], 1)}`;
  });
  const ignoresWalkAways = hasWalkAways(problem) && !round.meetsWalkAways;
  return [
    `Suggested plan: Balanced, which ${howItShares(problem, analysis, round)}.`,
    ...(hasManyGoals(problem) ? [] : outcomes),
    ...(ignoresWalkAways ? [`${unmetWalkAways(suggested.proved)} Balanced ignores them.`] : []),
    proposalsTable(problem, analysis, ordered),
    ...notesOn(problem, analysis, ordered),
    ...gridsOf(problem, 'in the suggested plan', [{ name: 'Balanced', point: suggested.point }]),
  ].join('\n');
}

const hasWalkAways = (problem: Problem): boolean => Object.keys(namedWalkAways(problem)).length > 0;

/** Which of Balanced's rules made it. */
function howItShares(problem: Problem, analysis: Analysis, round: RoundResult): string {
  if (hasWalkAways(problem) && round.meetsWalkAways) return 'shares the gains on the walk-aways';
  const today = floorsOf({ problem, analysis });
  if (!today) return 'does best for the least satisfied, and then for the next';
  const satisfactions = membershipsOf({ problem, analysis }, suggestedIn(round)!.values);
  return satisfactions.every((mu, i) => mu >= today[i] - SAME_SATISFACTION)
    ? 'shares the gains on today’s plan'
    : 'shares the loss, since no plan was found that matches today’s for everyone';
}

/** Null where the two models are equally close to the ideal. */
function closerModel({ proposals, recommended }: RoundResult): ModelId | null {
  const [first, second] = proposals.filter(({ achievement }) => achievement !== undefined);
  return Math.abs(first.l2 - second.l2) <= SAME_DISTANCE ? null : recommended;
}

function proposalsTable(problem: Problem, analysis: Analysis, round: RoundResult): string {
  const { proposals } = round;
  const heading = ({ id }: Proposal): string => {
    const name = proposalName(id, problem.parties);
    if (id === suggestedIn(round)?.id) return `${name} (suggested)`;
    return id === closerModel(round) ? `${name} (closer)` : name;
  };
  const row = (label: string, cell: (proposal: Proposal) => Cell | undefined): Cell[] => [
    label,
    ...proposals.map((proposal) => cell(proposal) ?? ''),
  ];
  const share = (value?: number): string | undefined =>
    value?.toFixed(3).replace('-0.000', '0.000');
  const memberships = new Map(
    proposals.map((each) => [each, membershipsOf({ problem, analysis }, each.values)]),
  );
  function goalRows({ id, name, unit }: Goal, i: number): Cell[][] {
    const satisfaction = (proposal: Proposal): string =>
      formatSatisfaction(memberships.get(proposal)![i], 1);
    const both = (proposal: Proposal): string =>
      `${formatNumber(own(proposal.values, id)!)} ${satisfaction(proposal).padStart(8)}`;
    if (hasManyGoals(problem)) return [row(labelWithUnit(name, unit), both)];
    return [
      row(labelWithUnit(`${name}: outcome`, unit), ({ values }) => own(values, id)),
      row('  satisfaction (μ)', satisfaction),
      row('  linear estimate (ξ)', ({ linearMemberships }) =>
        formatSatisfaction(linearMemberships[id], 1),
      ),
    ];
  }
  const { parties, variables } = expanded(problem.file);
  return textTable(
    [hasManyGoals(problem) ? 'Outcome and satisfaction' : 'Proposals', ...proposals.map(heading)],
    [
      ...problem.goals.flatMap(goalRows),
      ...parties.flatMap(({ id, name = id, goals }) =>
        goals
          ? [
              row(`${name}: satisfaction in all`, ({ partyMemberships }) =>
                formatSatisfaction(partyMemberships[id], 1),
              ),
            ]
          : [],
      ),
      row('Achievement (α, γ)', ({ achievement }) => share(achievement)),
      row('Distance from ideal (L2)', ({ l2 }) => l2),
      ...variables
        .filter((variable) => !isOverSets(variable))
        .map((variable) =>
          row(labelWithUnit(variable.name, variable.unit), ({ point }) =>
            decisionCell(variable, point),
          ),
        ),
      ...measuresIn(problem.file)
        .filter((measure) => !isOverSets(measure))
        .map(({ name, unit, valueAt }) =>
          row(labelWithUnit(name, unit), ({ point }) => valueAt(point) ?? 'no value'),
        ),
    ],
  );
}

function notesOn(problem: Problem, analysis: Analysis, round: RoundResult): string[] {
  const { proposals, pastLimit } = round;
  const closer = closerModel(round);
  const notes = [
    'Model I and Model II work from estimates of satisfaction.',
    closer
      ? `${proposalName(closer, problem.parties)} is the closer of the two to the ideal.`
      : 'They are equally close to the ideal.',
  ];
  const past = problem.goals.filter(({ id }) => pastLimit?.includes(id)).map(({ name }) => name);
  if (past.length > 0)
    notes.push(
      `Beyond tolerance: by those estimates, what is asked takes ${listAll(past)} past the limit.`,
    );
  for (const proposal of proposals) {
    const name = proposalName(proposal.id, problem.parties);
    const better = betterForEveryone({ problem, analysis }, proposal, proposals);
    if (better)
      notes.push(
        `${proposalName(better.id, problem.parties)} is better for everyone than ${name}: someone gains, and nobody loses.`,
      );
    if (proposal.tied) notes.push(`${name} has many optima; this is the one nearest the ideal.`);
    const gap = proposal.gap
      ? ` By its aim, the best could be ${formatNumber(proposal.gap)} better.`
      : '';
    if (!proposal.proved) notes.push(`${name} is the best point found, and is not proved.${gap}`);
  }
  return notes;
}
