// One version of the problem as a list of facts, for the workbook and the CSV file.
import { goalAnalyses } from '../../fgp/goal-analyses';
import type { GoalAnalysis } from '../../fgp/types';
import type { ProblemVersion } from '../../negotiation/types';
import { goalsIn } from '../../problem/goals';
import type { ProblemFile, WrittenGoal } from '../../problem/types';
import type { Cell } from '../../spreadsheet/sheet';

export interface ProblemFact {
  kind: string;
  party?: string;
  /** Left out for a sole objective. */
  goal?: string;
  subject?: string;
  text?: Cell;
}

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

/** A goal's cells in the columns Party and Goal. */
export function namesOfGoal(
  { parties }: ProblemFile,
  { path, ownName }: WrittenGoal,
): { party: string; goal?: string } {
  const { id, name = id } = parties[path[1]];
  return { party: name, goal: ownName };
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
      subject: `${problem.parties[goal.path[1]].level} level, ${aimOf(goal)}`,
      text: goal.formula || undefined,
    },
    ...Object.entries(figures).flatMap(([kind, text]) =>
      text === undefined ? [] : { kind, ...names, text },
    ),
  ];
}

/** A problem's statement, a line for each part. */
export function statementOf(problem: ProblemFile): ProblemFact[] {
  const { parameters = {}, parties, variables, measures = [], constraints } = problem;
  const nameOf = (id?: string): string | undefined =>
    parties.find((party) => party.id === id)?.name ?? id;
  return [
    ...Object.entries(parameters).map(([subject, text]) => ({ kind: 'parameter', subject, text })),
    ...parties.flatMap(({ id, weight }) =>
      weight === undefined ? [] : { kind: 'weight', party: nameOf(id), text: weight },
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
  return [
    ...statementOf(problem),
    ...problem.variables.flatMap(({ name, min = 0, max }) => [
      { kind: 'min', subject: name, text: min },
      { kind: 'max', subject: name, text: max },
    ]),
    ...analysedGoals(version).flatMap((goal) => [
      { kind: 'best', ...namesOfGoal(problem, goal), text: goal.analysed.best },
      { kind: 'worst', ...namesOfGoal(problem, goal), text: goal.analysed.worst },
    ]),
  ];
}
