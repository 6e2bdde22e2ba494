// A part of the plan is a variable, a measure or a constraint, with a figure for each cell and for each total.
import type { Member } from '../../problem/sets';
import type { LimitState } from '../../problem/totals/limits';
import type { Point } from '../../problem/types';
import type { QuantityFigure } from '../plan-figures';

/** Stands in place of a member's id, for the total over its set. No member can have this id. */
export const ALL = '*';

export interface PartSet {
  name: string;
  members: Member[];
  /** The heading of its total: "Total" for a sum, and "Overall" for a ratio. Undefined where a total would mislead. */
  total?: string;
}

export interface PartFigure extends QuantityFigure {
  /** For where the part's unit is written once, in its heading. */
  bareText(value: number): string;
  /** Only one cell of a constraint has this. It gives undefined while there is room. */
  stateAt?(point: Point): LimitState | undefined;
}

export interface PlanPart {
  /** Unique in its problem. */
  key: string;
  kind: 'variable' | 'measure' | 'constraint';
  name: string;
  label: string;
  unit?: string;
  sets: PartSet[];
  /** From a member's id or `ALL` for each set, in order. Undefined where there is none that the viewer may see. */
  figureAt(ids: string[]): PartFigure | undefined;
}

/** A cell, or a total. */
export interface Place {
  /** The member of each set that isn't added up. */
  at: Record<string, string>;
  /** The sets that are. */
  over: string[];
}

export function placeOf(sets: string[], ids: string[]): Place {
  return {
    at: Object.fromEntries(sets.flatMap((set, k) => (ids[k] === ALL ? [] : [[set, ids[k]]]))),
    over: sets.filter((_, k) => ids[k] === ALL),
  };
}
