import { labelWithUnit } from '@/lib/common/wording';
import { unprovedBestNote } from '@/lib/fgp/caveats';
import { goalAnalyses } from '@/lib/fgp/goal-analyses';
import type { Analysis } from '@/lib/fgp/types';
import { isOverSets } from '@/lib/problem/cross-table';
import { expanded } from '@/lib/problem/expanded';
import { goalsIn } from '@/lib/problem/goals';
import type { Problem } from '@/lib/problem/types';
import { gridsOf } from './text-grids';
import { type Cell, decisionCell, formatNumber, textTable } from './text-table';

/** Of the decisions over sets, at all the ideals together. */
const MOST_IDEAL_FIGURES = 1000;

/** Too many for a column each, so each gets a line. */
export const hasManyGoals = ({ goals }: Problem): boolean => goals.length > 8;

function payoffTable(problem: Problem, analysis: Analysis): string {
  const { file, goals } = problem;
  const analyses = goalAnalyses(analysis);
  const hasTargets = goalsIn(file).some(({ target }) => target !== undefined);
  const hasWeights = analyses.some(({ weight = 1 }) => weight !== 1);
  const labels = goals.map(({ name, unit }) => labelWithUnit(name, unit));
  const scales: Cell[][] = [
    ['Best', ...analyses.map(({ best }) => best)],
    ['Worst', ...analyses.map(({ worst }) => worst)],
    ...(hasTargets ? [['Target', ...analyses.map(({ best, target = best }) => target)]] : []),
    ...(hasWeights ? [['Weight', ...analyses.map(({ weight = 1 }) => weight)]] : []),
  ];
  if (hasManyGoals(problem))
    return textTable(
      ['Goal', ...scales.map(([heading]) => String(heading))],
      labels.map((label, i) => [label, ...scales.map((scale) => scale[i + 1])]),
    );
  const matrix = goals.map(({ name }, r) => [`At the ideal of ${name}`, ...analysis.payoff[r]]);
  return textTable(['Payoff', ...labels], [...matrix, ...scales]);
}

function idealPlans(problem: Problem, analysis: Analysis): string[] {
  const { file, goals } = problem;
  if (hasManyGoals(problem))
    return [
      `With ${goals.length} goals, the payoff matrix and the ideal plans are only in --json.`,
    ];
  const analyses = goalAnalyses(analysis);
  const { variables } = expanded(file);
  const plain = variables.filter((variable) => !isOverSets(variable));
  const rows = plain.map((variable) => [
    labelWithUnit(variable.name, variable.unit),
    ...analyses.map(({ point }) => decisionCell(variable, point)),
  ]);
  const ideals = goals.map(({ name }, i) => ({ name, point: analyses[i].point }));
  return [
    ...(rows.length > 0
      ? [textTable(['Ideal decision', ...goals.map(({ name }) => name)], rows)]
      : []),
    ...((variables.length - plain.length) * goals.length > MOST_IDEAL_FIGURES
      ? ['The ideal plans’ decisions over sets are many, and only in --json.']
      : gridsOf(problem, 'at each goal’s ideal', ideals)),
  ];
}

export function describeAnalysis(problem: Problem, analysis: Analysis): string {
  const { goals } = problem;
  const notes = goalAnalyses(analysis).flatMap((analysed, i) => [
    analysed.noConflict && `Nobody is in conflict with ${goals[i].name}.`,
    !analysed.proved && unprovedBestNote(goals[i].name, analysed, formatNumber),
  ]);
  return [
    payoffTable(problem, analysis),
    ...idealPlans(problem, analysis),
    ...notes.filter(Boolean),
  ].join('\n');
}
