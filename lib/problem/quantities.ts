// Figures that follow from a plan: a problem's measures, and any other formula in its names. No constraint is compiled
// here, so pages can use it freely, also on a problem from which private measures and parameters are gone.
import { unsignedZero } from '../common/arithmetic';
import { ParleyError } from '../common/errors';
import { own } from '../common/own-keys';
import { partsOf, type Ratio, ratioAt } from '../common/ratio';
import { quote } from '../common/wording';
import { valueOf } from '../common/quadratic';
import type { Cell } from '../language/cells';
import type { Extreme } from '../language/extremes';
import { figuresOf, formulaAt, measureAt } from '../language/measures';
import { readExpression } from '../language/read';
import { afresh, type Scope } from '../language/scope';
import type { Figures } from '../language/syntax';
import { unlessUnreadable } from '../language/text-error';
import { expanded } from './expanded';
import { decisionsIn } from './hidden-columns';
import { type Names, sharedScopeOf } from './scopes';
import type { Point, Problem, ProblemFile, SingleMeasure } from './types';

interface Figure {
  /** Undefined where it has no value, as where a divisor is 0. */
  valueAt(point: Point): number | undefined;
}

export type Measure = SingleMeasure & Figure;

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

export const scopeOfFile = (file: Names): Scope => afresh(sharedScopeOf(file));

const valueIn = (point: Point, name: string): number => own(point, name) ?? NaN;

const ifFinite = (value: number): number | undefined =>
  Number.isFinite(value) ? unsignedZero(value) : undefined;

/** Figures are asked for one after another at the same plan, and share their parts. */
function figuresKeeper({ names }: Scope): (point: Point) => Figures {
  const known = new WeakMap<Point, Figures>();
  return (point) => {
    if (!known.has(point)) known.set(point, figuresOf(names.map((name) => valueIn(point, name))));
    return known.get(point)!;
  };
}

/** Works out any formula in a problem's names, with nothing multiplied out. `cell` has a member of each set that is left. */
export interface FormulaValues {
  /** Undefined where it has no value. A plan is not changed once it has been asked about. */
  at(formula: string, point: Point, cell: Cell): number | undefined;
  /** False where it has no value in any plan, as when it reads a cell that this copy lacks. */
  isReadable(formula: string, cell: Cell): boolean;
  /** Whether no decision is in it. */
  isFixed(formula: string, cell: Cell): boolean;
}

const NO_PLAN: Point = {};
const knownValues = new WeakMap<ProblemFile, FormulaValues>();

export function formulaValues(file: ProblemFile): FormulaValues {
  if (knownValues.has(file)) return knownValues.get(file)!;
  const scope = scopeOfFile(file);
  const figuresAt = figuresKeeper(scope);
  const read = (formula: string, point: Point, cell: Cell): number | undefined =>
    unlessUnreadable(() => formulaAt(formula, scope, figuresAt(point), cell));
  const values: FormulaValues = {
    at: (formula, point, cell) => ifFinite(read(formula, point, cell) ?? NaN),
    isReadable: (formula, cell) => read(formula, NO_PLAN, cell) !== undefined,
    isFixed: (formula, cell) => Number.isFinite(read(formula, NO_PLAN, cell)),
  };
  knownValues.set(file, values);
  return values;
}

/** One for each cell. A plan is not changed once its measures have been asked for. */
export function measuresIn(file: ProblemFile): Measure[] {
  if (!file.measures?.length) return [];
  const scope = scopeOfFile(file);
  const figuresAt = figuresKeeper(scope);
  return expanded(file).measures.map((measure) => {
    const { name } = file.measures![measure.entry];
    return {
      ...measure,
      valueAt: (point) => ifFinite(measureAt(name, scope, figuresAt(point), measure.at)),
    };
  });
}

/** Each measure's value in a plan, by its name. It is null where a divisor is 0. */
export function measuresAt(
  { file }: Pick<Problem, 'file'>,
  point: Point,
): Record<string, number | null> {
  const lacking = expanded(file).variables.find(({ name }) => !Number.isFinite(own(point, name)));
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
export const quantityOf = (text: string, names: Scope, at?: Cell): Quantity =>
  quantityIn(afresh(names), text, at);

/** Those that are read in one scope share its allowances, its measures and its list of `extremes`. */
export function quantityIn(scope: Scope, text: string, at?: Cell): Quantity {
  const ratio = readExpression(text, scope, at);
  const { extremes } = scope;
  const parts = partsOf(ratio);
  const decisions = decisionsIn(parts, scope.names.length, extremes);
  /** Only the columns that it uses, since a large plan has thousands of others. */
  function columnsAt(point: Point): number[] {
    const x: number[] = [];
    for (const j of decisions) x[j] = valueIn(point, scope.names[j]);
    extremes.forEach(({ kind, of }, k) => {
      x[scope.names.length + k] = Math[kind](...of.map((part) => valueOf(part, x)));
    });
    return x;
  }
  return {
    ratio,
    extremes,
    isLinear: parts.every(({ products }) => products.length === 0),
    decisions,
    valueAt: (point) => ifFinite(ratioAt(ratio, columnsAt(point))),
  };
}
