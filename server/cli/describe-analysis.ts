import { labelWithUnit } from '@/lib/common/wording';
import { unprovedBestNote } from '@/lib/fgp/caveats';
import type { Analysis } from '@/lib/fgp/types';
import type { Problem } from '@/lib/problem/types';
import { decisionCell, formatNumber, textTable } from './text-table';

export function describeAnalysis({ parties, variables }: Problem, analysis: Analysis): string {
  const notes = analysis.parties.flatMap((party, i) => [
    party.noConflict && `Nobody is in conflict with ${parties[i].name}.`,
    !party.proved && unprovedBestNote(parties[i].name, party, formatNumber),
  ]);
  return [
    textTable(
      ['Payoff', ...parties.map(({ name, unit }) => labelWithUnit(name, unit))],
      [
        ...parties.map(({ name }, r) => [`At the ideal of ${name}`, ...analysis.payoff[r]]),
        ['Best', ...analysis.parties.map(({ best }) => best)],
        ['Worst', ...analysis.parties.map(({ worst }) => worst)],
      ],
    ),
    textTable(
      ['Ideal decision', ...parties.map(({ name }) => name)],
      variables.map((variable) => [
        labelWithUnit(variable.name, variable.unit),
        ...analysis.parties.map(({ point }) => decisionCell(variable, point)),
      ]),
    ),
    ...notes.filter(Boolean),
  ].join('\n');
}
