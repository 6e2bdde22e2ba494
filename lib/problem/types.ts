import type { Cell } from '../language/cells';
import type { Extreme } from '../language/extremes';
import type { Rule } from '../language/read';
import type { GoalFunction } from './goal-function';

export type Level = 'upper' | 'lower';
export type Sense = 'maximize' | 'minimize';
/** Whole numbers, or just 0 and 1. A variable with no type takes any number. */
export type WholeType = 'integer' | 'binary';

/** `[low, high]`, where null means no limit on that side. */
export type Interval = [low: number | null, high: number | null];
export type Bounds = Record<string, Interval>;
export type Point = Record<string, number>;

/** A number, or algebra in the parameters, over the sets of the entry that it stands in. */
export type Figure = number | string;

/** A list of ids, or each id with its label. Ids that are numbers keep their order only in a list, so one can hold labels too. */
export type Members = (string | { id: string; label: string })[] | Record<string, string>;

/** Nested by member. The innermost may be a list, in its set's order. */
export type TableValues<Value = number> =
  Value[] | { [member: string]: Value | TableValues<Value> };

export interface Table<Value = number> {
  over: string[];
  values: TableValues<Value>;
  /** For the cells that `values` leaves out. */
  default?: Value;
}

/** A problem as people write it: the same shape in files, the API and the editor. `expanded` lists the single things in it. */
export interface ProblemFile {
  title: string;
  description?: string;
  sets?: Record<string, Members>;
  /** Named numbers and tables, for any formula or figure. */
  parameters?: Record<string, Figure | Table>;
  parties: PartyEntry[];
  variables: VariableEntry[];
  measures?: MeasureEntry[];
  constraints: ConstraintEntry[];
}

/** What is said of one goal. For a sole objective, these stand on its party. */
export interface GoalFields<Value = Figure> {
  /** An empty `minimize` keeps the direction of an objective that is still to be entered. */
  maximize?: string;
  minimize?: string;
  unit?: string;
  /** The outcome that counts as 100%. It needs `worst`. */
  target?: Value;
  /** The outcome that counts as 0%, in place of the worst in the payoff matrix. */
  worst?: Value;
  /** The worst outcome that its party would agree to. In a negotiation it counts until its holder names another. */
  walkAway?: Value;
}

export interface GoalEntry<Value = Figure> extends GoalFields<Value> {
  /** Its full id is `PARTY.GOAL`. */
  id: string;
  name?: string;
  /** Against its party's other goals. 1 when left out. */
  weight?: Value;
}

/** A least or a most for anything linear, or for a ratio of two such things. */
export interface Demand {
  on: string;
  min?: number;
  max?: number;
}

export interface PartyEntry<Value = Figure> extends GoalFields<Value> {
  /** With `each`, the entry stands for this one member, in place of the set's general entry. */
  id?: string;
  /** A set. There is then a party for each member, with that member's id and label. */
  each?: string;
  name?: string;
  /** May be left out where the parties say whom they report to. */
  level?: Level;
  /** A party's id. With `each`, it may be one for each member. */
  reportsTo?: string | Record<string, string>;
  /** Against the other parties. 1 when left out. */
  weight?: Value;
  /** Its share in a quorum. Its weight when left out. */
  votes?: Value;
  /** In place of a sole objective. */
  goals?: GoalEntry<Value>[];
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
  /** A party, or a set of them. It is then as private as that party's objectives. */
  owner?: string;
}

export interface VariableEntry {
  name: string;
  /** Its sets. It is then a decision for each combination of their members. */
  over?: string[];
  /** A party, or one of its sets whose members are parties. */
  owner: string;
  /** Algebra in the parameters. Where it is 0 there is no decision, and the variable counts as 0. */
  where?: string;
  label?: string;
  unit?: string;
  type?: WholeType | 'continuous';
  /** 0 when left out; null for no limit. */
  min?: Figure | null;
  max?: Figure | null;
  prefer?: Interval;
  /** Its value in today's plan. Every variable has one, or none has. */
  current?: Figure;
  /** Where it lives in the workbook that it came from, such as Plan!B4. */
  cell?: string;
}

export interface ConstraintEntry {
  name?: string;
  rule: string;
  /** Algebra in the parameters. Where it is 0, the rule doesn't apply. */
  where?: string;
  owner?: string;
}

/** One of the things that an entry of the file stands for. */
interface Single {
  /** The place of that entry in its list. */
  entry: number;
  /** Its formulas and figures are read here. An entry with no sets has none. */
  at?: Cell;
}

export interface SingleParty extends Omit<PartyEntry<number>, 'each'>, Single {
  id: string;
  level: Level;
  reportsTo?: string;
}

/** Named like `make[lille,jan]`. Its owner is a party. */
export interface SingleVariable extends Omit<VariableEntry, 'over' | 'where'>, Single {
  min?: number | null;
  max?: number | null;
  current?: number;
}

/** Named like `load[lille,jan]`. */
export type SingleMeasure = MeasureEntry & Single;

/** Named like `Capacity[lille,jan]`. */
export interface SingleConstraint extends Omit<ConstraintEntry, 'where'>, Single {
  /** With its members' labels, as in "Capacity, Lille, Jan". */
  label?: string;
}

/** A problem's single parties, decisions, measures and rules, with their figures worked out. */
export interface Expansion {
  parties: SingleParty[];
  variables: SingleVariable[];
  measures: SingleMeasure[];
  constraints: SingleConstraint[];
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
  /** Where that is read, for a party that is one of a set. */
  at?: Cell;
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
  /** For one cell of a rule over sets, as in "Capacity, Lille, Jan". */
  label?: string;
  owner?: string;
}

/** Which way goals, rules and demands would gain by moving an extreme away from its true value. */
export interface Pressure {
  down: boolean;
  up: boolean;
}

export type HiddenColumn = Extreme & Pressure;

/** A checked problem. Parties, variables and constraints match `expanded(file)` one for one, in order. */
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
