// A goal, a rule, a demand or a figure, made ready to be read at any of its cells.
import { LIMITS } from '../common/limits';
import type { Cell } from './cells';
import { definitionOf, needsResolving, resolverOf } from './definitions';
import { quotedSets } from './moves';
import { nameKey } from './names';
import { type HasSetsTest, parseExpression, parseFormula, parseRule } from './parser';
import { definitionNamed, type Scope } from './scope';
import { readyToParse, separated } from './separators';
import { type Position, positionOf, sizeOf, unionOf } from './sets';
import { spendSteps, stepsOf } from './steps';
import type { Formula, ReadyFormula } from './syntax';
import { TextError } from './text-error';

/** A figure is an expression in the parameters alone. */
export type Kind = 'expression' | 'rule' | 'figure';

function parsed(text: string, kind: Kind, hasSets?: HasSetsTest): Formula {
  if (kind === 'rule') return parseRule(text, hasSets);
  return { sides: [parseExpression(text, hasSets)], relations: [] };
}

function resolved(text: string, kind: Kind, scope: Scope): ReadyFormula {
  const resolver = resolverOf(text, scope, kind === 'figure');
  const { sides: trees, relations } = parsed(text, kind, resolver.hasSets);
  const parts = trees.map((tree) => resolver.expression(tree));
  const sides = parts.map(({ node }) => node);
  const sets = parts.map((part) => part.sets).reduce(unionOf);
  const steps = sides.reduce((sum, side) => sum + stepsOf(side, sizeOf(sets)), 0);
  spendSteps(steps, { stepsLeft: LIMITS.steps });
  return { text, sides, relations, sets, steps };
}

/** A scope may last as long as a negotiation, in which any number of demands are read. Its problem's own formulas all fit. */
function remember(
  written: string,
  kind: Kind,
  found: ReadyFormula | TextError,
  { shared }: Scope,
): void {
  const steps = found instanceof TextError ? 0 : found.steps;
  const { held } = shared;
  if (held.steps + steps > 2 * LIMITS.steps || held.letters + written.length > LIMITS.fileBytes) {
    for (const formulas of Object.values(shared.formulas)) formulas.clear();
    held.steps = held.letters = 0;
  }
  held.steps += steps;
  held.letters += written.length;
  shared.formulas[kind].set(written, found);
}

/** Throws TextError. */
export function formulaOf(written: string, kind: Kind, scope: Scope): ReadyFormula {
  if (kind !== 'figure' && !needsResolving(written, scope)) {
    const text = readyToParse(written, scope);
    return { text, ...parsed(text, kind), sets: [], steps: 0 };
  }
  let found = scope.shared.formulas[kind].get(written);
  if (!found) {
    try {
      found = resolved(readyToParse(written, scope), kind, scope);
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
      found = error;
    }
    // A rule that is written out for one cell is read once, and may be long.
    const isReadOnce = kind === 'rule' && !(found instanceof TextError) && found.steps === 0;
    if (!isReadOnce) remember(written, kind, found, scope);
  }
  if (found instanceof TextError) throw found;
  return found;
}

/** Throws TextError for a set that is left open. */
export function positionIn({ sets, text }: ReadyFormula, at: Cell, scope: Scope): Position {
  const position = positionOf(at, sets, scope);
  const open = sets.filter(({ index }) => position[index] < 0);
  if (open.length === 0) return position;
  const names = open.map(({ name }) => name).join(', ');
  const members = open.map((set) => set.members[0]).join(', ');
  throw new TextError(
    `${quotedSets(open)} ${open.length > 1 ? 'are' : 'is'} left open, so this is many figures where one is needed. Add them up, as in sum(…, ${names}), or pick one, as in (…)[${members}].`,
    [0, text.length],
  );
}

/** In the order of their first appearance. Throws TextError. */
export function setsLeftIn(text: string, kind: Kind, scope: Scope): string[] {
  if (!needsResolving(text, scope)) return [];
  return formulaOf(text, kind, scope).sets.map(({ name }) => name);
}

/** Of a variable, a parameter or a measure. Throws MeasureError. */
export function setsOfName(name: string, scope: Scope): string[] {
  const formula = definitionNamed(name, scope);
  const found = formula ? definitionOf(formula, scope) : scope.indexed.get(nameKey(name));
  return found?.sets.map((set) => set.name) ?? [];
}

/** The tree of a rule or an expression as it was written, with its picks told from its products. It never throws. */
export function writtenTree(written: string, scope: Scope): Formula {
  const text = separated(written, scope);
  const hasSets = scope.sets.size > 0 ? resolverOf(text, scope, false).hasSets : undefined;
  return parseFormula(text, hasSets);
}
