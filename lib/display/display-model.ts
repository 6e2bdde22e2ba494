// A problem and its analysis, joined up for display. Names, labels, units and briefs are ready to stand in a sentence.
import { isolated } from '../common/bidi';
import { own } from '../common/own-keys';
import { list } from '../common/wording';
import { wholeTypeOf } from '../problem/whole-numbers';
import type { DemandSide, GoalAnalysis } from '../fgp/types';
import type {
  Interval,
  ProblemFile,
  Sense,
  SingleMeasure,
  VariableEntry,
  WholeType,
  WrittenGoal,
} from '../problem/types';
import type { BriefAnalysis, BriefGoalAnalysis } from '../negotiation/types';
import { goalAnalyses } from '../fgp/goal-analyses';
import { cellLabel } from '../problem/sets';
import { setsLeftFor } from '../problem/demand-reach';
import { expanded } from '../problem/expanded';
import { goalsAsShown } from '../problem/goal-labels';
import { branchOf } from './tree';

/** With more parties or goals than this, a list shows a few of them, and colour stands for a branch. */
export const MOST_IN_FULL = 8;

export interface DisplayParty {
  id: string;
  /** Its place among the parties. */
  index: number;
  /** Gives it its colour and shape. */
  mark: number;
  /** The upper party has none. */
  reportsTo?: DisplayParty;
  name: string;
  upper: boolean;
  brief?: string;
  confidential?: boolean;
  goals: DisplayGoal[];
}

interface AnyGoal {
  id: string;
  /** Its place among the goals. */
  index: number;
  party: DisplayParty;
  /** A sole goal has its party's name. Any other has both, as in "Head office: Margin". */
  name: string;
  /** For where its party goes without saying: "Margin". */
  shortName: string;
  /** Its weight among its party's goals, as the file has it. `priorityOf` knows of changes in the room. */
  priority: number;
  proved: boolean;
  /** False while its party has yet to enter its confidential formula. */
  entered: boolean;
}

export interface OpenGoal extends AnyGoal, BriefGoalAnalysis {
  kind: 'open';
  sense: Sense;
  formula: string;
  unit?: string;
  /** What its party has said counts as 100%, and as 0%. A `target` beyond the best gives way to the best. */
  stated: { target?: number; worst?: number };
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

export interface DisplayMeasure {
  name: string;
  label: string;
  unit?: string;
  formula: string;
  /** It is a confidential party's, and no other party is shown it. */
  isPrivate: boolean;
  /** Its members, if it is one cell of a measure over sets. */
  at?: SingleMeasure['at'];
}

/** A variable or a measure that has sets, taken whole. */
type DisplayTable = Pick<DisplayVariable, 'name' | 'label' | 'unit' | 'type'>;

export interface DisplayModel {
  problem: ProblemFile;
  parties: DisplayParty[];
  goals: DisplayGoal[];
  variables: DisplayVariable[];
  measures: DisplayMeasure[];
  tables: DisplayTable[];
  /** Such as "Lille, Jan". */
  cellLabel(at: DemandSide['at']): string;
  /** The sets for each of whose members that party's demand on this must hold. */
  setsLeft(party: string, on: string): string[];
  party(id: string): DisplayParty;
  variable(name: string): DisplayVariable;
}

/** Each name is isolated apart, so that a right-to-left one can't swap places with the other. */
function labelOf(party: DisplayParty, { ownName }: WrittenGoal): string {
  return ownName === undefined ? party.name : `${party.name}: ${isolated(ownName)}`;
}

export function displayModelOf(problem: ProblemFile, analysis: BriefAnalysis): DisplayModel {
  const parties = expanded(problem).parties.map(
    ({ id, name = id, level, brief, confidential }, index): DisplayParty => ({
      id,
      index,
      mark: index,
      name: isolated(name),
      upper: level === 'upper',
      brief: brief && isolated(brief),
      confidential,
      goals: [],
    }),
  );
  const party = (id: string): DisplayParty => parties.find((candidate) => candidate.id === id)!;
  const top = parties.find(({ upper }) => upper);
  expanded(problem).parties.forEach(({ reportsTo }, i) => {
    if (!parties[i].upper) parties[i].reportsTo = reportsTo ? party(reportsTo) : top;
  });
  if (parties.length > MOST_IN_FULL)
    for (const each of parties) each.mark = branchOf(each, parties);

  const analyses = goalAnalyses(analysis);
  const goals = goalsAsShown(problem).map((written, index): DisplayGoal => {
    const { id, name, ownName = name, weight, sense, formula, unit, target, worst } = written;
    const analysed = analyses[index];
    const goal = {
      id,
      index,
      party: party(written.party),
      name: labelOf(party(written.party), written),
      shortName: isolated(ownName),
      priority: weight,
    };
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
      stated: formula === '' ? {} : { target, worst },
      valueAtIdeals: analysis.payoff.map((row) => row[index]!),
    };
  });

  for (const goal of goals) goal.party.goals.push(goal);

  const variables = expanded(problem).variables.map(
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
  // A member's copy has the formula of a measure that its whole set owns, but only its own figures for it.
  const isInSight = ({ owner }: { owner?: string }): boolean =>
    owner === undefined || party(owner).goals.every(isOpenGoal);
  const measures = expanded(problem)
    .measures.filter(isInSight)
    .map(({ name, label, unit, formula, owner, at }): DisplayMeasure => ({
      name,
      label: isolated(label ?? name),
      unit: unit && isolated(unit),
      formula,
      at,
      isPrivate: owner !== undefined && party(owner).confidential === true,
    }));
  const byName = new Map(variables.map((variable) => [variable.name, variable]));
  return {
    problem,
    parties,
    goals,
    variables,
    measures,
    tables: tablesIn(problem),
    cellLabel: (at) => isolated(cellLabel(problem, at)),
    setsLeft: (id, on) => setsLeftFor(problem, id, on).map(isolated),
    party,
    variable: (name) => byName.get(name)!,
  };
}

function tablesIn(problem: ProblemFile): DisplayTable[] {
  const { measures = [], variables } = problem;
  const withSets = new Set(
    expanded(problem).measures.flatMap(({ entry, at }) => (at ? entry : [])),
  );
  const entries: Pick<VariableEntry, keyof DisplayTable>[] = [
    ...measures.filter((_, i) => withSets.has(i)),
    ...variables.filter(({ over }) => over),
  ];
  return entries.map(({ name, label, unit, type }) => ({
    name,
    label: isolated(label ?? name),
    unit: type === 'binary' ? undefined : unit && isolated(unit),
    type: wholeTypeOf({ type }),
  }));
}

export const isOpenGoal = (goal: DisplayGoal): goal is OpenGoal => goal.kind === 'open';

/** Whether it has its ideal and its slopes, which the view of a large plan leaves out. */
export const isInFull = (goal: DisplayGoal): goal is OpenGoal & GoalAnalysis =>
  isOpenGoal(goal) && goal.slopes !== undefined;

/** Whether it has a formula to show. */
export const isWritten = (goal: DisplayGoal): goal is OpenGoal => isOpenGoal(goal) && goal.entered;

/** The goals of a seat's holder, from whom none of them is hidden. An observer has none. */
export function ownGoals({ goals }: DisplayModel, seat: string | null): OpenGoal[] {
  return goals.filter(isOpenGoal).filter(({ party }) => party.id === seat);
}

export const hasSeveralGoals = ({ goals }: DisplayParty): boolean => goals.length > 1;

/** Whether it has a label besides its name. */
export function isLabelled({ name, label }: Pick<DisplayVariable, 'name' | 'label'>): boolean {
  return label !== isolated(name);
}

/** A long list ends with a count of the rest. */
export function namesOf(named: { name: string }[]): string {
  return list(named.map(({ name }) => name));
}

/** "Plant has" or "North and South have". */
export function subject(parties: DisplayParty[], singular: string, plural: string): string {
  return `${namesOf(parties)} ${parties.length === 1 ? singular : plural}`;
}

/** " for Margin", to follow a figure where its party goes without saying. A sole goal needs no naming. */
export function forGoal({ party, shortName }: DisplayGoal): string {
  return hasSeveralGoals(party) ? ` for ${shortName}` : '';
}
