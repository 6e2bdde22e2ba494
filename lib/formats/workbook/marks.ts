// What the cells of a workbook mean: Solver's settings, and what a person adds to them. Pages import this file.
import type { Area, Place } from '../../spreadsheet/areas';
import type { Relation } from '../../language/tokens';
import type { Sense, WholeType } from '../../problem/types';

export interface MarkedDecision extends Place {
  /** Its place among the parties. */
  party?: number;
  type?: WholeType;
}

export interface MarkedParty {
  name?: string;
  /** Left out while it is still to be asked. */
  sense?: Sense;
  outcome?: Place;
  confidential?: boolean;
  /** Whether a rule that sets a worst for its confidential outcome is read as its walk-away. */
  ruleAsWalkAway?: boolean;
}

export interface MarkedRule {
  cells: Area;
  relation: Relation;
  /** A number, cells or a formula, as it would be typed on `sheet`. */
  limit: string;
  sheet: number;
  /** What an empty cell among the limits stands for. Left out while it is still to be asked. */
  emptyMeans?: 'zero' | 'no limit';
}

export interface Marks {
  decisions: MarkedDecision[];
  /** The upper level is first. */
  parties: MarkedParty[];
  rules: MarkedRule[];
  /** Whether a decision with no lower limit of its own is at least 0. Left out while it is still to be asked. */
  nonNegative?: boolean;
  /** Whether Solver was set to ignore the decisions' types, and that is still to be asked about. */
  ignoresTypes?: boolean;
  /** Whether the values saved in the decision cells are today's plan. */
  savedAsToday?: boolean;
  notes: string[];
}

export function noMarks(): Marks {
  const parties: MarkedParty[] = [{ sense: 'maximize' }, { sense: 'maximize' }];
  return { decisions: [], parties, rules: [], nonNegative: true, notes: [] };
}

export function changeParty(marks: Marks, index: number, change: Partial<MarkedParty>): Marks {
  return { ...marks, parties: marks.parties.with(index, { ...marks.parties[index], ...change }) };
}

export function partyName({ name }: MarkedParty, index: number): string {
  return (
    name?.trim() ||
    (index === 0 ? 'Upper level' : index === 1 ? 'Lower level' : `Party ${index + 1}`)
  );
}
