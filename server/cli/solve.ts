import type { Command } from 'commander';
import { own } from '@/lib/common/own-keys';
import { analyse } from '@/lib/fgp/analyse';
import { PROPOSAL_NAMES } from '@/lib/fgp/names';
import { preferredBounds } from '@/lib/fgp/preferences';
import { solveRound } from '@/lib/fgp/round';
import type { Analysis, Deadlock, Proposal, RoundResult } from '@/lib/fgp/types';
import type { Interval, Problem } from '@/lib/problem/types';
import { addFileVerb } from './each-file';
import { type Cell, formatNumber, textTable, withUnit } from './text-table';

export function addSolveVerbs(program: Command): void {
  addFileVerb(program, {
    name: 'payoff',
    description: "find each party's best outcome, and what it would mean for the others",
    solve: async (problem) => ({ analysis: await analyse(problem) }),
    describe: (problem, { analysis }) => describeAnalysis(problem, analysis),
  });
  addFileVerb(program, {
    name: 'solve',
    description: "solve one round, with each variable's `prefer` as its preference bounds",
    async solve(problem) {
      const analysis = await analyse(problem);
      return { analysis, round: await solveRound(problem, analysis, preferredBounds(problem)) };
    },
    describe: (problem, { analysis, round }) =>
      `${describeAnalysis(problem, analysis)}\n\n${describeRound(problem, round)}`,
  });
}

function describeAnalysis({ parties, variables }: Problem, analysis: Analysis): string {
  const notes = analysis.parties.flatMap(({ noConflict, proved, gap }, i) => [
    noConflict && `Nobody is in conflict with ${parties[i].name}.`,
    !proved &&
      `The best for ${parties[i].name} is not proved${gap === undefined ? '' : `: it could be better by up to ${formatNumber(gap)}`}.`,
  ]);
  return [
    textTable(
      ['Payoff', ...parties.map(({ name, unit }) => withUnit(name, unit))],
      [
        ...parties.map(({ name }, r) => [`At the ideal of ${name}`, ...analysis.payoff[r]]),
        ['Best', ...analysis.parties.map(({ best }) => best)],
        ['Worst', ...analysis.parties.map(({ worst }) => worst)],
      ],
    ),
    textTable(
      ['Ideal decision', ...parties.map(({ name }) => name)],
      variables.map(({ name, unit }) => [
        withUnit(name, unit),
        ...analysis.parties.map(({ point }) => own(point, name) ?? ''),
      ]),
    ),
    ...notes.filter(Boolean),
  ].join('\n');
}

function describeRound(
  problem: Problem,
  { proposals, recommended, pastLimit, deadlock }: RoundResult,
): string {
  if (deadlock) return describeDeadlock(problem, deadlock);
  const { parties, variables } = problem;
  const row = (label: string, cell: (proposal: Proposal) => Cell | undefined): Cell[] => [
    label,
    ...proposals.map((proposal) => cell(proposal) ?? ''),
  ];
  const share = (value?: number): string | undefined =>
    value?.toFixed(3).replace('-0.000', '0.000');
  const past = parties.filter(({ id }) => pastLimit?.includes(id)).map(({ name }) => name);
  const notes = proposals.flatMap(({ id, tied, proved }) => [
    tied && `${PROPOSAL_NAMES[id]} has many optima; this is the one nearest the ideal.`,
    !proved && `${PROPOSAL_NAMES[id]} is the best point found, and is not proved.`,
  ]);
  return [
    textTable(
      ['Proposals', ...proposals.map(({ id }) => PROPOSAL_NAMES[id])],
      [
        ...variables.map(({ name, unit }) =>
          row(withUnit(name, unit), ({ point }) => own(point, name)),
        ),
        ...parties.flatMap(({ id, name, unit }) => [
          row(withUnit(`${name}: outcome`, unit), ({ values }) => own(values, id)),
          row('  satisfaction (μ)', ({ memberships }) => share(own(memberships, id))),
          row('  linear estimate (ξ)', ({ linearMemberships }) =>
            share(own(linearMemberships, id)),
          ),
        ]),
        row('Achievement (α, γ)', ({ achievement }) => share(achievement)),
        row('Distance from ideal (L2)', ({ l2 }) => l2),
      ],
    ),
    recommended && `Recommended: ${PROPOSAL_NAMES[recommended]}.`,
    past.length > 0 && `Beyond tolerance: these bounds take ${past.join(' and ')} past the limit.`,
    ...notes,
  ]
    .filter(Boolean)
    .join('\n');
}

function describeDeadlock(
  problem: Problem,
  { constraints, bounds, limits, suggestedBounds }: Deadlock,
): string {
  const side = ({ variable, side, value }: Deadlock['bounds'][number]): string =>
    `${variable} ${side === 'low' ? '>=' : '<='} ${value}`;
  const interval = ([low, high]: Interval = [null, null]): string =>
    `${low ?? 'any'} to ${high ?? 'any'}`;
  const preferred = preferredBounds(problem);
  return [
    'Deadlock: no decision fits the bounds. These cannot hold together:',
    ...constraints.map((name) => `  the constraint "${name}"`),
    ...bounds.map((bound) => `  the preference ${side(bound)}`),
    ...limits.map((limit) => `  the limit ${side(limit)}`),
    textTable(
      ['Smallest way out', 'Bounds now', 'Widened'],
      Object.entries(suggestedBounds).map(([name, wider]) => [
        name,
        interval(own(preferred, name)),
        interval(wider),
      ]),
    ),
  ].join('\n');
}
