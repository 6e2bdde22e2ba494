import { labelWithUnit } from '@/lib/common/wording';
import { unprovedBestNote } from '@/lib/fgp/caveats';
import { goalAnalyses } from '@/lib/fgp/goal-analyses';
import type { Analysis } from '@/lib/fgp/types';
import { goalsIn } from '@/lib/problem/goals';
import type { Problem } from '@/lib/problem/types';
import { decisionCell, formatNumber, textTable } from './text-table';

export function describeAnalysis({ file, goals, variables }: Problem, analysis: Analysis): string {
  const analyses = goalAnalyses(analysis);
  const hasTargets = goalsIn(file).some(({ target }) => target !== undefined);
  const hasWeights = analyses.some(({ weight = 1 }) => weight !== 1);
  const notes = analyses.flatMap((analysed, i) => [
    analysed.noConflict && `Nobody is in conflict with ${goals[i].name}.`,
    !analysed.proved && unprovedBestNote(goals[i].name, analysed, formatNumber),
  ]);
  return [
    textTable(
      ['Payoff', ...goals.map(({ name, unit }) => labelWithUnit(name, unit))],
      [
        ...goals.map(({ name }, r) => [`At the ideal of ${name}`, ...analysis.payoff[r]]),
        ['Best', ...analyses.map(({ best }) => best)],
        ['Worst', ...analyses.map(({ worst }) => worst)],
        ...(hasTargets ? [['Target', ...analyses.map(({ best, target = best }) => target)]] : []),
        ...(hasWeights ? [['Weight', ...analyses.map(({ weight = 1 }) => weight)]] : []),
      ],
    ),
    textTable(
      ['Ideal decision', ...goals.map(({ name }) => name)],
      variables.map((variable) => [
        labelWithUnit(variable.name, variable.unit),
        ...analyses.map(({ point }) => decisionCell(variable, point)),
      ]),
    ),
    ...notes.filter(Boolean),
  ].join('\n');
}
