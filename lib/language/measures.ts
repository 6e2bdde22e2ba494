// Works out single cells of measures, of parameters that are algebra, and of sums. Each is worked out when it is first
// needed, after all that it uses, and never twice.
import { calculationOf, resultOf, type Source } from './calculate';
import type { Cell } from './cells';
import { definitionOf, faultIn, positionOfSingle, singleOf } from './definitions';
import { formulaOf, positionIn } from './formulas';
import { inOrder } from './order';
import { singlesReadBy } from './reads';
import { definitionNamed, type Scope } from './scope';
import { moveTo, nowhere, positionOf, sizeOf } from './sets';
import type { Calculated, Definition, Figures, ReadyFormula, Single } from './syntax';
import { CellError, MeasureError, TextError } from './text-error';

export const figuresOf = (x: readonly number[]): Figures => ({ x, singles: new Map() });

/** A sum's fault belongs to the formula that it stands in. */
export function faultOfSingle({ definition: { formula } }: Single, error: unknown): TextError {
  if (formula) return faultIn(formula, error);
  if (error instanceof TextError) return error;
  throw error;
}

/** It may list more than turn out to be needed. */
function mayUse(single: Single, scope: Scope): Single[] {
  const { uses } = single.definition;
  if (uses.some(({ sets }) => sets.length > 0)) {
    try {
      return singlesReadBy(single, scope);
    } catch (error) {
      // Calculating it meets the same fault.
      if (!(error instanceof TextError)) throw error;
    }
  }
  return uses.flatMap((used) => (used.sets.length > 0 ? [] : singleOf(used, [])));
}

export function sourceOf(scope: Scope): Source {
  return {
    calculated: (single) => calculatedOrFault(single, scope),
    isOff(single) {
      const found = calculatedOrFault(single, scope);
      return !(found instanceof TextError) && found.isOff;
    },
    valueAt: (single, figures) => valueAt(single, scope, figures),
  };
}

function calculatedOrFault(wanted: Single, scope: Scope): Calculated | TextError {
  if (wanted.calculated) return wanted.calculated;
  const source = sourceOf(scope);
  inOrder(
    wanted,
    (single) => mayUse(single, scope),
    (single) => single.calculated !== undefined,
    (single) => {
      const position = positionOfSingle(single, scope);
      try {
        single.calculated = calculationOf(single.definition, position, scope, source);
      } catch (error) {
        single.calculated = faultOfSingle(single, error);
      }
    },
  );
  return wanted.calculated!;
}

/** Adds `wanted` to `results`, after all that it uses. */
export function workOut<T>(
  wanted: Single,
  scope: Scope,
  results: Map<Single, T>,
  resultFor: (single: Single, calculated: Calculated | TextError) => T,
): T {
  function usesOf(single: Single): Single[] {
    const calculated = calculatedOrFault(single, scope);
    return calculated instanceof TextError ? [] : calculated.uses;
  }
  inOrder(
    wanted,
    usesOf,
    (single) => results.has(single),
    (single) => results.set(single, resultFor(single, single.calculated!)),
  );
  return results.get(wanted)!;
}

function valueAt(wanted: Single, scope: Scope, figures: Figures): number {
  return workOut(wanted, scope, figures.singles, (_, calculated) =>
    calculated instanceof TextError ? NaN : resultOf(calculated.calculation, figures),
  );
}

/** NaN for one that has a fault, or no value at that plan. */
export function measureAt(name: string, scope: Scope, figures: Figures, at: Cell = {}): number {
  try {
    const definition = definitionOf(definitionNamed(name, scope)!, scope);
    const position = positionOf(at, definition.sets, scope);
    if (definition.sets.some(({ index }) => position[index] < 0)) return NaN;
    return valueAt(singleOf(definition, position), scope, figures);
  } catch (error) {
    if (error instanceof MeasureError) return NaN;
    throw error;
  }
}

function checkCells(definition: Definition, scope: Scope, allowsGaps: boolean): void {
  const { sets } = definition;
  const position = nowhere(scope);
  for (let offset = 0, size = sizeOf(sets); offset < size; offset++) {
    const single = singleOf(definition, moveTo(offset, sets, position));
    const found = calculatedOrFault(single, scope);
    if (!(found instanceof TextError)) continue;
    const fault = found instanceof MeasureError ? found.fault : found;
    const mayGoUnread =
      fault instanceof CellError && (fault.cause === 'missing' || (allowsGaps && sets.length > 0));
    if (!mayGoUnread) throw found;
  }
}

/**
 * Of a measure, or a parameter that is algebra. Throws MeasureError for one that can't even be watched. With
 * `allowsGaps`, a cell that has no value is a fault only for what reads it, since a `where` may pass it by.
 */
export function checkDefinition(name: string, scope: Scope, allowsGaps: boolean): void {
  const formula = definitionNamed(name, scope);
  if (formula) checkCells(definitionOf(formula, scope), scope, allowsGaps);
}

function asDefinition({ text, sides, sets }: ReadyFormula): Definition {
  return { text, tree: sides[0], sets, uses: [], singles: new Map() };
}

/** Of an expression that is no part of the problem. Throws TextError. */
export function checkWatchable(text: string, scope: Scope): void {
  checkCells(asDefinition(formulaOf(text, 'expression', scope)), scope, true);
}

/** NaN where it has no value at that plan. Throws TextError. */
export function formulaAt(text: string, scope: Scope, figures: Figures, at: Cell = {}): number {
  const formula = formulaOf(text, 'expression', scope);
  const position = positionIn(formula, at, scope);
  const { calculation, uses } = calculationOf(
    asDefinition(formula),
    position,
    scope,
    sourceOf(scope),
  );
  for (const used of uses) valueAt(used, scope, figures);
  return resultOf(calculation, figures);
}
