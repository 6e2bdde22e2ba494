// A constraint read as an amount and the limit that it must keep to.
import type { Cell } from '../../language/cells';
import { formulaOf } from '../../language/formulas';
import { readRule } from '../../language/read';
import { type IndexSet, setsNamed, unionOf } from '../../language/sets';
import { unlessUnreadable } from '../../language/text-error';
import { formulaValues, scopeOfFile } from '../quantities';
import type { ConstraintEntry, Point, ProblemFile } from '../types';
import { addedUp, bracketed, setsIn } from './trees';

/** A solver meets a constraint to within this share of its terms, or this much where those are 0. */
const NEAR = { share: 1e-6, least: 1e-7 };

export type LimitState = 'at its limit' | 'at its minimum' | 'broken';

interface Side {
  text: string;
  sets: IndexSet[];
}

export interface Limit {
  /** Whether the amount must reach the limit, and not stay under it. A range is measured against its upper end. */
  isFloor: boolean;
  /** As algebra, each added up over these sets. With `isMasked`, cells where the rule doesn't apply count as 0. */
  sides(over: string[], isMasked: boolean): [amount: string, limit: string];
  /** Undefined while there is room. */
  stateAt(point: Point, at: Cell): LimitState | undefined;
}

/** Undefined for an equation, which is always used in full. `first` is any cell at which it applies. */
export function limitOf(
  file: ProblemFile,
  { rule, where }: ConstraintEntry,
  first: Cell,
): Limit | undefined {
  const scope = scopeOfFile(file);
  const values = formulaValues(file);
  const formula = unlessUnreadable(() => formulaOf(rule, 'rule', scope));
  if (!formula || formula.relations.includes('=')) return undefined;
  const written = formula.sides.map((side): Side => ({
    text: formula.text.slice(side.start, side.end),
    sets: setsIn(side),
  }));
  const isRising = formula.relations[0] === '<=';
  const rising = isRising ? written : written.toReversed();
  // The amount is the side with the decisions, or else the one on the left.
  const [left, right] = written;
  const isMirrored = values.isFixed(left.text, first) && !values.isFixed(right.text, first);
  const amount = written.length === 3 || isMirrored ? right : left;
  const place = rising.indexOf(amount);
  const [least, most]: (Side | undefined)[] = [rising[place - 1], rising[place + 1]];

  function sideOver({ text, sets }: Side, over: string[], isMasked: boolean): string {
    if (!isMasked) return addedUp(text, sets, setsNamed(over, scope));
    const mask = formulaOf(where!, 'figure', scope);
    const masked = `${bracketed(mask.text)} * ${bracketed(text)}`;
    return addedUp(masked, unionOf(sets, mask.sets), setsNamed(over, scope));
  }

  const knownTerms = new Map<string, { name: string; coefficient: number }[]>();
  /** Terms that cancel, as in `x - y <= 0`, still leave their rounding. */
  function sizeOfTerms(point: Point, at: Cell): number {
    const key = Object.values(at).join();
    if (!knownTerms.has(key)) {
      const row = unlessUnreadable(() => readRule(rule, scopeOfFile(file), at));
      const terms = (row && !row.divisor ? row.terms : [])
        .filter(({ variable }) => variable < scope.names.length)
        .map(({ variable, coefficient }) => ({ name: scope.names[variable], coefficient }));
      knownTerms.set(key, terms);
    }
    return knownTerms
      .get(key)!
      .reduce((size, { name, coefficient }) => size + Math.abs(coefficient * point[name]), 0);
  }

  return {
    isFloor: !most,
    sides: (over, isMasked) => [
      sideOver(amount, over, isMasked),
      sideOver((most ?? least)!, over, isMasked),
    ],
    stateAt(point, at) {
      const valueOf = (side?: Side): number => (side && values.at(side.text, point, at)) ?? NaN;
      const used = valueOf(amount);
      const [above, below] = [valueOf(most) - used, used - valueOf(least)];
      const near = NEAR.share * Math.max(Math.abs(used), sizeOfTerms(point, at)) + NEAR.least;
      if (above < -near || below < -near) return 'broken';
      if (above <= near) return 'at its limit';
      return below <= near ? 'at its minimum' : undefined;
    },
  };
}
