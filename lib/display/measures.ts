// Measures with their values. Those are never stored or sent: each reader works them out from the problem that it was shown.
import { formatQuantity } from '../common/format';
import { groupBy } from '../common/group-by';
import { goalsIn } from '../problem/goals';
import { measuresIn } from '../problem/quantities';
import type { Point, ProblemFile } from '../problem/types';
import {
  type DisplayMeasure,
  type DisplayModel,
  type DisplayParty,
  isWritten,
  type OpenGoal,
} from './display-model';
import { valueText } from './figures';

/** Less than this share of what a quantity can come to is the solver's rounding. */
const NOISE = 1e-7;

interface Quantity {
  unit?: string;
  /** A goal that is this very quantity, and whose rounding it then takes. */
  goal?: OpenGoal;
  /** Undefined or NaN where it has no value, as when its divisor is 0. */
  valueAt(point: Point): number | undefined;
}

interface Rounded extends Quantity {
  /** A plan with every decision at the top of its range, which gives the quantity a size. */
  largest: Point;
}

export type MeasureFigure = DisplayMeasure & Rounded;

/** Makes quantities ready for `measureText`. */
export function rounder({
  variables,
}: Pick<DisplayModel, 'variables'>): <T extends Quantity>(quantity: T) => T & Rounded {
  const largest = Object.fromEntries(variables.map(({ name, range }) => [name, range[1]]));
  return (quantity) => ({ ...quantity, largest });
}

const SUM_OF_NAME = /^sum\(([^,()]+)(?:,([^()]+))?\)$/i;

/** Finds the goal whose formula is just this name at this cell, or its sum over these sets. */
export function goalFinder(
  problem: ProblemFile,
  { goals }: Pick<DisplayModel, 'goals'>,
): (name: string, at?: DisplayMeasure['at'], over?: string[]) => OpenGoal | undefined {
  const written = goalsIn(problem);
  const readings = goals.filter(isWritten).map((goal) => {
    const formula = goal.formula.replace(/\s/g, '');
    const [isSum, name = formula, sets] = SUM_OF_NAME.exec(formula) ?? [];
    return { goal, name, isSum, sets: sets?.split(','), member: written[goal.index].at ?? {} };
  });
  const byName = groupBy(readings, ({ name }) => name);
  return (name, at = {}, over = []) =>
    byName.get(name)?.find(({ isSum, sets, member }) => {
      const held = Object.entries(at);
      if (isSum && !sets) return held.length === 0;
      const isSummedAlike = String(sets?.toSorted() ?? []) === String(over.toSorted());
      return isSummedAlike && held.every(([set, id]) => member[set] === id);
    })?.goal;
}

const known = new WeakMap<DisplayMeasure[], MeasureFigure[]>();

/** Their algebra is read once for each display model. */
export function measuresOf(
  { problem }: { problem: ProblemFile },
  display: Pick<DisplayModel, 'measures' | 'variables' | 'goals'>,
): MeasureFigure[] {
  const { measures } = display;
  if (measures.length === 0) return [];
  if (!known.has(measures)) {
    const rounded = rounder(display);
    const goalOn = goalFinder(problem, display);
    const quantities = new Map(
      measuresIn(problem).map(({ name, entry, at, valueAt }) => [
        name,
        { valueAt, goal: goalOn(problem.measures![entry].name, at) },
      ]),
    );
    known.set(
      measures,
      measures.map((measure) => rounded({ ...measure, ...quantities.get(measure.name)! })),
    );
  }
  return known.get(measures)!;
}

const MEASURES_IN_BRIEF = 8;

/** Of many, those with no sets, then the party's own member of those with one. The other cells are left to a search. */
export function nearestMeasures(
  measures: MeasureFigure[],
  party: DisplayParty | undefined,
): MeasureFigure[] {
  if (measures.length <= MEASURES_IN_BRIEF) return measures;
  const single = measures.filter(({ at }) => !at);
  const own = measures.filter(({ at }) => at && Object.values(at).every((id) => id === party?.id));
  return [...single, ...own].slice(0, MEASURES_IN_BRIEF);
}

export function measureText(quantity: Rounded, point: Point): string {
  return quantityText(quantity, quantity.valueAt(point) ?? NaN);
}

export function quantityText({ valueAt, largest, unit, goal }: Rounded, value: number): string {
  if (Number.isNaN(value)) return '–';
  if (goal) return valueText({ ...goal, unit }, value);
  const size = Math.abs(valueAt(largest) || 1);
  return formatQuantity(Math.abs(value) < NOISE * size ? 0 : value, unit);
}
