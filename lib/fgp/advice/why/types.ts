// What holds a figure where it is in a plan.
import type { Cell } from '../../../language/cells';
import type { Side } from '../../types';

/** A formula with no set left, or a goal's id. */
export type Subject = { on: string } | { goal: string };

interface AnyHold {
  /** Whether the plan is right on each of its cells. If not, they leave less room than a step needs. */
  reached: boolean;
  /** How many constraints lie between it and the figure: 0 where they share a decision. */
  distance: number;
}

/** The cells of one constraint, one variable's limits, or one party's bounds on a variable. The nearest to the figure come first. */
export interface NamedHold extends AnyHold {
  kind: 'constraint' | 'limit' | 'bound';
  /** Of single constraints or decisions. */
  names: string[];
  /** An equation has none. */
  side?: Side;
}

export interface DemandHold extends AnyHold {
  kind: 'demand';
  party: string;
  on: string;
  /** Empty for a demand with no set left. */
  cells: Cell[];
  side: Side;
  value: number;
}

export type Hold = NamedHold | DemandHold;

/** What would follow from moving a figure one way. */
export interface Way {
  /**
   * `blocked`: no plan moves it. `costly`: some do, and each is worse for one of `goals`. `free`: one does that is worse
   * for no goal. `possible`: some do, and the search couldn't tell at what cost. `unknown`: it couldn't tell even that.
   */
  verdict: 'blocked' | 'costly' | 'free' | 'possible' | 'unknown';
  /** In the figure's unit. A smaller move doesn't count. */
  step: number;
  /** With `goals`, these alone are enough to stop it. The nearest to the figure come first. */
  holds: Hold[];
  goals: string[];
  /** Where it is costly: the goals that lose when it is moved with the least change to the plan. */
  firstToLose?: string[];
  /** Where it is free: its value in a plan that is worse for no goal. */
  to?: number;
  /** Where the search couldn't tell: what stops it for as long as no whole-number decision changes. */
  withSameWholes?: Omit<Way, 'withSameWholes'>;
}

/** A goal is moved only towards better. A figure with no value, since its divisor is 0, isn't moved at all. */
export interface Why {
  value: number | null;
  higher?: Way;
  lower?: Way;
}
