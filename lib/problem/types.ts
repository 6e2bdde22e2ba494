import type { LinearTerm } from '../common/quadratic';
import type { GoalFunction } from './goal-function';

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
  constraints: ConstraintEntry[];
}

export interface PartyEntry {
  id: string;
  name?: string;
  level: Level;
  /** An empty `minimize` keeps the direction of an objective that is still to be entered. */
  maximize?: string;
  minimize?: string;
  unit?: string;
  /** What the holder of this seat reads before starting. */
  brief?: string;
  /** The worst outcome that it would agree to. In a negotiation it counts until its holder names another. */
  walkAway?: number;
  /** Only this party sees its objective and outcomes. It may leave the objective out, and enter it in the room. */
  confidential?: boolean;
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
  name: string;
  sense: Sense;
  unit?: string;
}

/** A goal as its problem file has it. */
export interface WrittenGoal extends GoalLabel {
  /** Empty while a confidential one is still to be entered. */
  formula: string;
  walkAway?: number;
  confidential: boolean;
  /** Where its entry is in the file. */
  path: ['parties', number];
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
export interface Constraint {
  /** Unique; made up where the file gives none. */
  name: string;
  terms: LinearTerm[];
  lower: number;
  upper: number;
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
