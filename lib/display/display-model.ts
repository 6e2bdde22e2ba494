// A problem and its analysis, joined up for display. Names, labels, units and briefs are ready to stand in a sentence.
import { isolated } from '../common/bidi';
import { own } from '../common/own-keys';
import { listAll } from '../common/wording';
import { wholeTypeOf } from '../problem/whole-numbers';
import type { GoalAnalysis } from '../fgp/types';
import type { Interval, ProblemFile, Sense, WholeType } from '../problem/types';
import type { KnownAnalysis } from '../negotiation/types';
import { goalAnalyses } from '../fgp/goal-analyses';
import { goalsIn } from '../problem/goals';

export interface DisplayParty {
  id: string;
  /** Its place among the parties, which gives it its colour and mark. */
  index: number;
  name: string;
  upper: boolean;
  brief?: string;
  confidential?: boolean;
}

interface AnyGoal {
  id: string;
  /** Its place among the goals. */
  index: number;
  party: DisplayParty;
  name: string;
  proved: boolean;
  /** False while its party has yet to enter its confidential formula. */
  entered: boolean;
}

export interface OpenGoal extends AnyGoal, GoalAnalysis {
  kind: 'open';
  sense: Sense;
  formula: string;
  unit?: string;
  /** At each goal's ideal, in order: its column of the payoff matrix. */
  valueAtIdeals: number[];
}

/** Another party's confidential goal. The viewer knows only roughly how well each plan satisfies it. */
interface HiddenGoal extends AnyGoal {
  kind: 'hidden';
  unit?: undefined;
  satisfactionAtIdeals: number[];
}

export type DisplayGoal = OpenGoal | HiddenGoal;

export interface DisplayVariable {
  name: string;
  label: string;
  unit?: string;
  type?: WholeType;
  owner: DisplayParty;
  range: [low: number, high: number];
  prefer?: Interval;
}

export interface DisplayModel {
  parties: DisplayParty[];
  goals: DisplayGoal[];
  variables: DisplayVariable[];
  party(id: string): DisplayParty;
  variable(name: string): DisplayVariable;
}

export function displayModelOf(problem: ProblemFile, analysis: KnownAnalysis): DisplayModel {
  const parties = problem.parties.map(
    ({ id, name = id, level, brief, confidential }, index): DisplayParty => ({
      id,
      index,
      name: isolated(name),
      upper: level === 'upper',
      brief: brief && isolated(brief),
      confidential,
    }),
  );
  const party = (id: string): DisplayParty => parties.find((candidate) => candidate.id === id)!;

  const analyses = goalAnalyses(analysis);
  const goals = goalsIn(problem).map((written, index): DisplayGoal => {
    const { id, sense, formula, unit } = written;
    const analysed = analyses[index];
    const goal = { id, index, party: party(written.party), name: isolated(written.name) };
    if ('hidden' in analysed)
      return { ...goal, ...analysed.hidden, kind: 'hidden', proved: analysed.proved };
    return {
      ...analysed,
      ...goal,
      kind: 'open',
      entered: formula !== '',
      sense,
      formula,
      unit: unit && isolated(unit),
      valueAtIdeals: analysis.payoff.map((row) => row[index]!),
    };
  });

  const variables = problem.variables.map(
    ({ name, label, unit, type, owner, prefer }): DisplayVariable => ({
      name,
      label: isolated(label ?? name),
      unit: type === 'binary' ? undefined : unit && isolated(unit),
      type: wholeTypeOf({ type }),
      owner: party(owner),
      range: own(analysis.ranges, name)!,
      prefer,
    }),
  );
  const byName = new Map(variables.map((variable) => [variable.name, variable]));
  return { parties, goals, variables, party, variable: (name) => byName.get(name)! };
}

export const isOpenGoal = (goal: DisplayGoal): goal is OpenGoal => goal.kind === 'open';

/** Whether it has a formula to show. */
export const isWritten = (goal: DisplayGoal): goal is OpenGoal => isOpenGoal(goal) && goal.entered;

/** The goal that a seat's holder goes by, and names a walk-away on. No goal is hidden from its own party. */
export function firstGoalAt({ goals }: DisplayModel, seat: string | null): OpenGoal | undefined {
  return goals.filter(isOpenGoal).find(({ party }) => party.id === seat);
}

/** Whether it has a label besides its name. */
export function isLabelled({ name, label }: Pick<DisplayVariable, 'name' | 'label'>): boolean {
  return label !== isolated(name);
}

export function namesOf(named: { name: string }[]): string {
  return listAll(named.map(({ name }) => name));
}

/** "Plant has" or "North and South have". */
export function subject(parties: DisplayParty[], singular: string, plural: string): string {
  return `${namesOf(parties)} ${parties.length === 1 ? singular : plural}`;
}
