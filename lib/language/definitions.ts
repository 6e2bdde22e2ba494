// Measures, and parameters that are algebra, may use each other in any order. Each is resolved once, after those that
// it uses, and means the same for every formula of its problem.
import { list, quote } from '../common/wording';
import { MAY_USE_SETS } from './calls';
import { nameKey } from './names';
import { inOrder } from './order';
import { parseExpression } from './parser';
import { Resolver, varies } from './resolve';
import { definitionNamed, type Scope } from './scope';
import { readyToParse } from './separators';
import { moveTo, nowhere, offsetOf, type Position, sizeOf } from './sets';
import { spendSteps, STEPS_A_CELL, stepsOf } from './steps';
import type { Definition, NamedFormula, Single } from './syntax';
import { MeasureError, TextError } from './text-error';
import { namesIn } from './tokens';

const SQUARE_BRACKETS = /\[[^[\]()]*\]/g;
const WORD = /[\p{L}\p{M}\p{N}_]+/gu;
/** Of measures that are named like a member and stand in square brackets, each within the one before. */
const MOST_OPEN = 4;

/** A formula without sets, or anything that takes them, is read as it is written. */
export function needsResolving(text: string, { sets, indexed }: Scope): boolean {
  return sets.size > 0 || indexed.size > 0 || MAY_USE_SETS.test(text);
}

export function resolverOf(text: string, scope: Scope, isFigure: boolean): Resolver {
  return new Resolver(text, scope, isFigure, (formula) => definitionOf(formula, scope));
}

/** The fault is put down to `formula`, unless it is another's. */
export function faultIn({ name, isParameter }: NamedFormula, error: unknown): MeasureError {
  if (error instanceof MeasureError) return error;
  if (error instanceof TextError) return new MeasureError(name, error, isParameter);
  throw error;
}

function circleError({ name }: NamedFormula, through: NamedFormula[]): TextError {
  const others = list(through.map((each) => quote(each.name)));
  const way = through.length > 0 ? `, through ${others}` : '';
  return new TextError(`${quote(name)} is defined in a circle: it uses itself${way}.`);
}

/** The staff in `spend[staff]` is most likely a member, even beside a measure of that name. */
function surelyUsedBy({ formula, isParameter }: NamedFormula, scope: Scope): NamedFormula[] {
  const withoutMembers = (brackets: string): string =>
    brackets.replace(WORD, (word) => (scope.members.has(nameKey(word)) ? '' : word));
  const text = scope.sets.size > 0 ? formula.replace(SQUARE_BRACKETS, withoutMembers) : formula;
  return [...namesIn([text])]
    .flatMap((key) => definitionNamed(key, scope) ?? [])
    .filter((used) => used.isParameter || !isParameter);
}

function define(formula: NamedFormula, used: NamedFormula[], scope: Scope): Definition {
  const text = readyToParse(formula.formula, scope);
  const begun = { formula, text, singles: new Map() };
  if (!formula.isParameter && !needsResolving(text, scope)) {
    const uses = used.map((each) => definitionOf(each, scope));
    return { ...begun, tree: parseExpression(text), sets: [], uses };
  }
  const resolver = resolverOf(text, scope, formula.isParameter);
  const { node: tree, sets } = resolver.expression(parseExpression(text, resolver.hasSets));
  const cells = sizeOf(sets);
  spendSteps(STEPS_A_CELL * (cells - 1) + stepsOf(tree, cells), scope.shared);
  return { ...begun, tree, sets, uses: [...new Set(resolver.uses)], varies: varies(tree, scope) };
}

function defineWithAllItUses(wanted: NamedFormula, scope: Scope): void {
  const { definitions, open } = scope.shared;
  if (open.includes(wanted)) {
    const [last, ...through] = [open.at(-1)!, ...open.slice(open.indexOf(wanted), -1)];
    throw circleError(last, through);
  }
  if (open.length >= MOST_OPEN)
    throw new TextError(
      `Put round brackets around ${quote(wanted.name)}, since it is a member too.`,
    );
  const used = new Map<NamedFormula, NamedFormula[]>();
  const usesOf = (formula: NamedFormula): NamedFormula[] =>
    used.set(formula, surelyUsedBy(formula, scope)).get(formula)!;
  const isDone = (formula: NamedFormula): boolean =>
    definitions.has(formula) || open.includes(formula);
  inOrder(wanted, usesOf, isDone, (formula, circle) => {
    if (isDone(formula)) return;
    open.push(formula);
    try {
      if (circle) throw circleError(formula, circle);
      definitions.set(formula, define(formula, used.get(formula)!, scope));
    } catch (error) {
      definitions.set(formula, faultIn(formula, error));
    } finally {
      open.pop();
    }
  });
}

/** Throws MeasureError for a fault in it, or in one that it uses. */
export function definitionOf(formula: NamedFormula, scope: Scope): Definition {
  const { definitions } = scope.shared;
  if (!definitions.has(formula)) defineWithAllItUses(formula, scope);
  const found = definitions.get(formula)!;
  if (found instanceof MeasureError) throw found;
  return found;
}

/** The one cell of a definition that `position` is in. */
export function singleOf(definition: Definition, position: Position): Single {
  const { sets, singles } = definition;
  const offset = offsetOf(sets, position);
  if (!singles.has(offset)) singles.set(offset, { definition, offset });
  return singles.get(offset)!;
}

export function positionOfSingle({ definition, offset }: Single, scope: Scope): Position {
  return moveTo(offset, definition.sets, nowhere(scope));
}
