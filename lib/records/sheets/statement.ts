// One version of the problem as a list of facts, for the workbook and the CSV file.
import { goalAnalyses } from '../../fgp/goal-analyses';
import type { GoalAnalysis } from '../../fgp/types';
import type { ProblemVersion } from '../../negotiation/types';
import { expanded } from '../../problem/expanded';
import { goalsIn } from '../../problem/goals';
import { hasStructure } from '../../problem/structure';
import type { ProblemFile, SingleParty, WrittenGoal } from '../../problem/types';
import { parameterFacts, type ProblemFact, structureFacts } from './structure';

export interface AnalysedGoal extends WrittenGoal {
  /** A hidden goal has no figures. */
  analysed: Pick<GoalAnalysis, 'point' | 'proved'> & Partial<GoalAnalysis>;
}

export function aimOf({ sense, formula }: WrittenGoal): string {
  if (!formula) return 'confidential';
  return sense === 'minimize' ? 'minimise' : 'maximise';
}

export function analysedGoals({ problem, analysis }: ProblemVersion): AnalysedGoal[] {
  const analyses = goalAnalyses(analysis);
  return goalsIn(problem).map((goal, i) => ({ ...goal, analysed: analyses[i] }));
}

const partyOf = (problem: ProblemFile, { party }: WrittenGoal): SingleParty =>
  expanded(problem).parties.find(({ id }) => id === party)!;

/** A goal's cells in the columns Party and Goal. */
export function namesOfGoal(
  problem: ProblemFile,
  goal: WrittenGoal,
): { party: string; goal?: string } {
  const { id, name = id } = partyOf(problem, goal);
  return { party: name, goal: goal.ownName };
}

function goalFacts(problem: ProblemFile, goal: WrittenGoal): ProblemFact[] {
  const names = namesOfGoal(problem, goal);
  const figures = {
    priority: goal.ownName === undefined ? undefined : goal.weight,
    'stated-target': goal.target,
    'stated-worst': goal.worst,
  };
  return [
    {
      kind: 'objective',
      ...names,
      subject: `${partyOf(problem, goal).level} level, ${aimOf(goal)}`,
      text: goal.formula || undefined,
    },
    ...Object.entries(figures).flatMap(([kind, text]) =>
      text === undefined ? [] : { kind, ...names, text },
    ),
  ];
}

/** A problem's statement, a line for each part. Measures and rules are as they were written, whatever their sets. */
export function statementOf(problem: ProblemFile): ProblemFact[] {
  const { parties, variables } = expanded(problem);
  const { measures = [], constraints } = problem;
  const nameOf = (id?: string): string | undefined =>
    parties.find((party) => party.id === id)?.name ?? id;
  return [
    ...structureFacts(problem),
    ...parameterFacts(problem),
    ...(['weight', 'votes'] as const).flatMap((kind) =>
      parties.flatMap(({ id, [kind]: text }) =>
        text === undefined ? [] : { kind, party: nameOf(id), text },
      ),
    ),
    ...goalsIn(problem).flatMap((goal) => goalFacts(problem, goal)),
    ...variables.map(({ name, owner, label }) => ({
      kind: 'variable',
      party: nameOf(owner),
      subject: name,
      text: label,
    })),
    ...variables.flatMap(({ name, type }) =>
      type ? { kind: 'type', subject: name, text: type } : [],
    ),
    ...measures.map(({ name, owner, formula }) => ({
      kind: 'measure',
      party: nameOf(owner),
      subject: name,
      text: formula,
    })),
    ...constraints.map(({ name, owner, rule }) => ({
      kind: 'constraint',
      party: nameOf(owner),
      subject: name,
      text: rule,
    })),
  ];
}

/** The statement, with the limits and the scale of each goal's satisfaction. */
export function problemFacts(version: ProblemVersion): ProblemFact[] {
  const { problem } = version;
  // With structure, the statement has the limits that are algebra.
  const { variables } = hasStructure(problem) ? expanded(problem) : problem;
  return [
    ...statementOf(problem),
    ...variables.flatMap(({ name, min = 0, max }) => [
      { kind: 'min', subject: name, text: min },
      { kind: 'max', subject: name, text: max },
    ]),
    ...analysedGoals(version).flatMap((goal) => [
      { kind: 'best', ...namesOfGoal(problem, goal), text: goal.analysed.best },
      { kind: 'worst', ...namesOfGoal(problem, goal), text: goal.analysed.worst },
    ]),
  ];
}
