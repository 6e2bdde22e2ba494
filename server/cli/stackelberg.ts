import type { Command } from 'commander';
import { labelWithUnit } from '@/lib/common/wording';
import { stackelberg } from '@/lib/fgp/advice/stackelberg';
import type { Stackelberg } from '@/lib/fgp/types';
import { isOverSets } from '@/lib/problem/cross-table';
import { expanded } from '@/lib/problem/expanded';
import type { Problem } from '@/lib/problem/types';
import { addFileVerb } from './each-file';
import { gridsOf } from './text-grids';
import { decisionCell, textTable } from './text-table';

export function addStackelbergVerb(program: Command): void {
  addFileVerb(program, {
    name: 'stackelberg',
    description: 'find what happens with no agreement, when the upper level decides first',
    solve: async (problem) => ({ stackelberg: await stackelberg(problem) }),
    describe: (problem, answer) => describeOutcome(problem, answer.stackelberg),
  });
}

function describeOutcome(
  problem: Problem,
  { status, point, values, proved, reason }: Stackelberg,
): string {
  if (!point || !values)
    return `${status === 'infeasible' ? 'Infeasible' : 'Unavailable'}. ${reason}`;
  const { parties, goals, variables } = problem;
  const plain = expanded(problem.file).variables.filter((variable) => !isOverSets(variable));
  const partyNames = new Map(parties.map(({ id, name }) => [id, name]));
  return [
    textTable(
      [
        variables[0].current === undefined
          ? 'With no agreement'
          : 'If the upper level decides first',
        'Outcome',
      ],
      goals.map(({ id, name, unit }) => [labelWithUnit(name, unit), values[id]]),
    ),
    ...(plain.length === 0
      ? []
      : [
          textTable(
            ['Decision', 'Set by', 'Value'],
            plain.map((variable) => [
              labelWithUnit(variable.name, variable.unit),
              partyNames.get(variable.owner)!,
              decisionCell(variable, point),
            ]),
          ),
        ]),
    ...gridsOf(problem, 'in that outcome', [{ name: 'Value', point }]),
    ...(proved ? [] : ['This is the best outcome found for the upper level, and is not proved.']),
  ].join('\n');
}
