// Figures that follow from a plan: a problem's measures, and any other formula in its names. No constraint is compiled
// here, so pages can use it freely, also on a problem from which private measures and parameters are gone.
import { unsignedZero } from '../common/arithmetic';
import { ParleyError } from '../common/errors';
import { own } from '../common/own-keys';
import { partsOf, type Ratio, ratioAt } from '../common/ratio';
import { quote } from '../common/wording';
import type { Extreme } from '../language/extremes';
import { figuresOf, measureAt } from '../language/measures';
import { readExpression } from '../language/read';
import { afresh, type Figures, type Scope, scopeOf } from '../language/scope';
import { decisionsIn, withExtremes } from './hidden-columns';
import type { MeasureEntry, Point, Problem, ProblemFile } from './types';

type Names = Pick<ProblemFile, 'variables' | 'parameters' | 'measures'>;

interface Figure {
  /** Undefined where it has no value, as where a divisor is 0. */
  valueAt(point: Point): number | undefined;
}

export type Measure = MeasureEntry & Figure;

/** A formula that has been multiplied out. */
export interface Quantity extends Figure {
  /** In the problem's variables, and then in its own `extremes`. `withColumnsFor` puts it in a problem's columns. */
  ratio: Ratio;
  extremes: Extreme[];
  /** Above the line and below it. A max, a min or an abs counts as linear. */
  isLinear: boolean;
  /** The places in `variables` of those that it depends on. */
  decisions: number[];
}

export function scopeOfFile({ variables, parameters, measures }: Names): Scope {
  const names = variables.map(({ name }) => name);
  return scopeOf(names, parameters, measures);
}

const valuesIn = (point: Point, { names }: Scope): number[] =>
  names.map((name) => own(point, name) ?? NaN);

const ifFinite = (value: number): number | undefined =>
  Number.isFinite(value) ? unsignedZero(value) : undefined;

export function measuresIn(file: Names): Measure[] {
  if (!file.measures?.length) return [];
  const scope = scopeOfFile(file);
  // Measures are asked for one after another at the same plan, and share their parts.
  let last = figuresOf([]);
  function figuresAt(point: Point): Figures {
    const x = valuesIn(point, scope);
    if (x.some((value, j) => value !== last.x[j])) last = figuresOf(x);
    return last;
  }
  return file.measures.map((entry) => ({
    ...entry,
    valueAt: (point) => ifFinite(measureAt(entry.name, scope, figuresAt(point))),
  }));
}

/** Each measure's value in a plan, by its name. It is null where a divisor is 0. */
export function measuresAt(
  { file }: Pick<Problem, 'file'>,
  point: Point,
): Record<string, number | null> {
  const lacking = file.variables.find(({ name }) => !Number.isFinite(own(point, name)));
  if (lacking)
    throw new ParleyError(
      'invalid',
      `The point has no number for ${quote(lacking.name)}.`,
      'point',
    );
  return Object.fromEntries(
    measuresIn(file).map(({ name, valueAt }) => [name, valueAt(point) ?? null]),
  );
}

/** `names` is from `scopeOfFile`, and serves any number of formulas. Throws TextError for what can't be multiplied out. */
export function quantityOf(text: string, names: Scope): Quantity {
  const scope = afresh(names);
  const ratio = readExpression(text, scope);
  const { extremes } = scope;
  const parts = partsOf(ratio);
  return {
    ratio,
    extremes,
    isLinear: parts.every(({ products }) => products.length === 0),
    decisions: decisionsIn(parts, scope.names.length, extremes),
    valueAt: (point) => ifFinite(ratioAt(ratio, withExtremes(valuesIn(point, scope), extremes))),
  };
}

/** For several formulas of one problem. */
export function quantityReader(file: Names): (text: string) => Quantity {
  const names = scopeOfFile(file);
  return (text) => quantityOf(text, names);
}
