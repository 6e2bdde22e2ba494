// Measures may use each other in any order. They are taken in an order in which each comes after those that it uses,
// with no recursion, so that a long chain can't overflow the stack and no measure is read twice.
import { list, quote } from '../common/wording';
import { type Calculation, calculationOf, type Figures, resultOf } from './calculate';
import { parseExpression } from './parser';
import type { NamedFormula, Scope } from './scope';
import { readyToParse } from './separators';
import type { Expression } from './syntax';
import { MeasureError, TextError } from './text-error';
import { namesIn } from './tokens';

interface Readable {
  tree: Expression;
  /** The text that the tree is of. */
  text: string;
  calculation: Calculation;
}

interface Definition {
  uses: NamedFormula[];
  /** A fault is its own, or that of a measure which it uses. */
  reading: Readable | MeasureError;
}

/** What a measure means is the same for every formula of its problem. */
const DEFINITIONS = new WeakMap<Scope['measures'], Map<NamedFormula, Definition>>();

/**
 * Visits `first` and all that it uses, each after its own parts, leaving out what `isDone`.
 * `visit` is given the circle that a measure closes, if it does.
 */
function inOrder(
  first: NamedFormula,
  usesOf: (measure: NamedFormula) => NamedFormula[],
  isDone: (measure: NamedFormula) => boolean,
  visit: (measure: NamedFormula, circle?: NamedFormula[]) => void,
): void {
  if (isDone(first)) return;
  const path = [{ measure: first, waiting: [...usesOf(first)] }];
  const onPath = new Set([first]);
  while (path.length > 0) {
    const { measure, waiting } = path.at(-1)!;
    const next = waiting.pop();
    if (next && isDone(next)) continue;
    if (next && !onPath.has(next)) {
      path.push({ measure: next, waiting: [...usesOf(next)] });
      onPath.add(next);
      continue;
    }
    const above = next && path.map((step) => step.measure);
    visit(measure, above?.slice(above.indexOf(next!), -1));
    path.pop();
    onPath.delete(measure);
  }
}

function circleError({ name }: NamedFormula, through: NamedFormula[]): TextError {
  const others = list(through.map((measure) => quote(measure.name)));
  const way = through.length > 0 ? `, through ${others}` : '';
  return new TextError(`${quote(name)} is defined in a circle: it uses itself${way}.`);
}

/** The fault is put down to `measure`, unless it is another's. */
export function faultIn(measure: NamedFormula, error: unknown): MeasureError {
  if (error instanceof MeasureError) return error;
  if (error instanceof TextError) return new MeasureError(measure.name, error);
  throw error;
}

function definitionOf(wanted: NamedFormula, scope: Scope): Definition {
  const definitions = DEFINITIONS.get(scope.measures) ?? new Map<NamedFormula, Definition>();
  DEFINITIONS.set(scope.measures, definitions);
  const usesOf = ({ formula }: NamedFormula): NamedFormula[] =>
    [...namesIn([formula])].flatMap((key) => scope.measures.get(key) ?? []);
  function define(measure: NamedFormula, circle?: NamedFormula[]): void {
    const uses = new Set<NamedFormula>();
    try {
      if (circle) throw circleError(measure, circle);
      const text = readyToParse(measure.formula, scope);
      const tree = parseExpression(text);
      const calculation = calculationOf(tree, text, scope, (used) => {
        uses.add(used);
        const known = readingOf(used, scope).calculation;
        return typeof known === 'number' ? known : ({ measures }) => measures.get(used)!;
      });
      definitions.set(measure, { uses: [...uses], reading: { tree, text, calculation } });
    } catch (error) {
      definitions.set(measure, { uses: [], reading: faultIn(measure, error) });
    }
  }
  inOrder(wanted, usesOf, (measure) => definitions.has(measure), define);
  return definitions.get(wanted)!;
}

/** Throws MeasureError for one that can't even be watched. */
export function readingOf(measure: NamedFormula, scope: Scope): Readable {
  const { reading } = definitionOf(measure, scope);
  if (reading instanceof MeasureError) throw reading;
  return reading;
}

/** Adds `wanted` to `results`, after all that it uses. */
export function workOut<T>(
  wanted: NamedFormula,
  scope: Scope,
  results: Map<NamedFormula, T>,
  resultFor: (measure: NamedFormula) => T,
): T {
  inOrder(
    wanted,
    (measure) => definitionOf(measure, scope).uses,
    (measure) => results.has(measure),
    (measure) => results.set(measure, resultFor(measure)),
  );
  return results.get(wanted)!;
}

/** NaN for one that has a fault, or no value at that plan. */
export function measureAt(wanted: NamedFormula, scope: Scope, figures: Figures): number {
  return workOut(wanted, scope, figures.measures, (measure) => {
    const { reading } = definitionOf(measure, scope);
    return reading instanceof MeasureError ? NaN : resultOf(reading.calculation, figures);
  });
}
