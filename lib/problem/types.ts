import type { Rule } from '../language/read';
import type { GoalFunction } from './goal-function';
import type { HiddenColumn } from './hidden-columns';

export type Level = 'upper' | 'lower';
export type Sense = 'maximize' | 'minimize';
/** Whole numbers, or just 0 and 1. A variable with no type takes any number. */
export type WholeType = 'integer' | 'binary';

/** `[low, high]`, where null means no limit on that side. */
export type Interval = [low: number | null, high: number | null];
export type Bounds = Record<string, Interval>;
export type Point = Record<string, number>;

/** A problem as people write it: the same shape in files, the API and the editor. */
export interface ProblemFile {
  title: string;
  description?: string;
  /** Named numbers, for any expression, `min` or `max`. */
  parameters?: Record<string, number>;
  parties: PartyEntry[];
  variables: VariableEntry[];
  measures?: MeasureEntry[];
  constraints: ConstraintEntry[];
}

/** What is said of one goal. For a sole objective, these stand on its party. */
export interface GoalFields {
  /** An empty `minimize` keeps the direction of an objective that is still to be entered. */
  maximize?: string;
  minimize?: string;
  unit?: string;
  /** The outcome that counts as 100%. It needs `worst`. */
  target?: number;
  /** The outcome that counts as 0%, in place of the worst in the payoff matrix. */
  worst?: number;
  /** The worst outcome that its party would agree to. In a negotiation it counts until its holder names another. */
  walkAway?: number;
}

export interface GoalEntry extends GoalFields {
  /** Its full id is `PARTY.GOAL`. */
  id: string;
  name?: string;
  /** Against its party's other goals. 1 when left out. */
  weight?: number;
}

/** A least or a most for anything linear, or for a ratio of two such things. */
export interface Demand {
  on: string;
  min?: number;
  max?: number;
}

export interface PartyEntry extends GoalFields {
  id: string;
  name?: string;
  level: Level;
  /** Against the other parties. 1 when left out. */
  weight?: number;
  /** In place of a sole objective. */
  goals?: GoalEntry[];
  /** Like `prefer`: the command line uses them, and in a negotiation they pre-fill their party's form. */
  demands?: Demand[];
  /** What the holder of this seat reads before starting. */
  brief?: string;
  /** Only this party sees its objectives and outcomes. It may leave an objective out, and enter it in the room. */
  confidential?: boolean;
}

/** A named formula, which any other can use. */
export interface MeasureEntry {
  name: string;
  formula: string;
  label?: string;
  unit?: string;
  /** It is then as private as that party's objectives. */
  owner?: string;
}

export interface VariableEntry {
  name: string;
  owner: string;
  label?: string;
  unit?: string;
  type?: WholeType | 'continuous';
  /** 0 when left out; null for no limit. Text is algebra in the parameters. */
  min?: number | string | null;
  max?: number | string | null;
  prefer?: Interval;
  /** Its value in today's plan. Every variable has one, or none has. */
  current?: number;
  /** Where it lives in the workbook that it came from, such as Plan!B4. */
  cell?: string;
}

export interface ConstraintEntry {
  name?: string;
  rule: string;
  owner?: string;
}

interface Party {
  id: string;
  /** The id, where the file gives no name. */
  name: string;
  level: Level;
}

/** Something that a party wants high or low. */
export interface GoalLabel {
  /** A sole goal's id is its party's. */
  id: string;
  /** The id of the party whose goal it is. */
  party: string;
  /** A sole goal has its party's name. Any other has both, as in "Head office: Margin". */
  name: string;
  sense: Sense;
  unit?: string;
}

/** A goal as its problem file has it. */
export interface WrittenGoal extends GoalLabel {
  /** Empty while a confidential one is still to be entered. */
  formula: string;
  /** Without its party's name. A sole goal has none. */
  ownName?: string;
  /** Against its party's other goals. */
  weight: number;
  target?: number;
  worst?: number;
  walkAway?: number;
  confidential: boolean;
  /** Where its entry is in the file. */
  path: ['parties', number] | ['parties', number, 'goals', number];
}

export interface Goal extends GoalLabel {
  objective: GoalFunction;
}

export interface Variable {
  name: string;
  owner: string;
  type?: WholeType;
  /** -Infinity for no limit. With a `type`, both limits are values that it can take. */
  min: number;
  /** Infinity for no limit. */
  max: number;
  label?: string;
  unit?: string;
  prefer?: Interval;
  current?: number;
}

/** `lower <= sum of terms <= upper`. A missing side is infinite, and an equation has both sides equal. */
export interface Constraint extends Rule {
  /** Unique; made up where the file gives none. */
  name: string;
  owner?: string;
}

/** A checked problem. Parties, variables and constraints match `file` one for one, in order. */
export interface Problem {
  /** The input with canonical keys, numbers as numbers, every constraint named, and each number in its algebra in one spelling. */
  file: ProblemFile;
  parties: Party[];
  /** As `goalsIn(file)` lists them. */
  goals: Goal[];
  variables: Variable[];
  constraints: Constraint[];
  /** The max and min that goals and rules hold, as columns after the variables. Most problems have none. */
  extremes: HiddenColumn[];
}

/** What reading a user's file gives: a problem that may still need owners and objectives. */
export interface ImportedProblem {
  draft: ProblemFile;
  /** False while owners, objectives or answers are missing, as in a model file. A missing owner is empty. */
  complete: boolean;
  /** When not complete: what follows "It still needs". */
  missing?: string;
  /** What was assumed or skipped while reading, in plain words. */
  notes: string[];
}
