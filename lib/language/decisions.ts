// Lists the single decisions that a problem's variables stand for, and gives each its column.
import { LIMITS } from '../common/limits';
import { count } from '../common/wording';
import type { Cell } from './cells';
import { figuresOf } from './measures';
import { nameKey } from './names';
import { readFigure } from './read';
import { type Declarations, declaredScope, type Scope } from './scope';
import type { Figures } from './syntax';
import { cellAt, membersAt, moveTo, nowhere, sizeOf } from './sets';
import { TextError } from './text-error';

/** Undefined for one with a fault, which is told where that figure is checked. */
function figureOr(
  figure: string | number | undefined,
  scope: Scope,
  at?: Cell,
): number | undefined {
  if (typeof figure !== 'string') return figure;
  try {
    return readFigure(figure, scope, at);
  } catch (error) {
    if (error instanceof TextError && error.code === 'invalid') return undefined;
    throw error;
  }
}

function refuseSize(message: string): never {
  throw new TextError(message, undefined, 'too-large');
}

const TOO_MANY = `The problem is over the limit of ${count(LIMITS.variables, 'decision')}.`;

/** A `where` may leave few of many combinations, so those have a wider limit. */
function checkSize({ variables }: Declarations, scope: Scope): void {
  const sizes = { certain: 0, possible: 0 };
  for (const { name, where } of variables)
    sizes[where ? 'possible' : 'certain'] += sizeOf(scope.indexed.get(nameKey(name))?.sets ?? []);
  if (scope.indexed.size > 0 && sizes.certain > LIMITS.variables) refuseSize(TOO_MANY);
  if (sizes.possible > LIMITS.cells)
    refuseSize(
      `Before “where” is applied, the variables are over the limit of ${count(LIMITS.cells, 'combination')} of members.`,
    );
}

/** A scope in which formulas can be read. Throws TextError for one that is too large. */
export function expandedScope(declarations: Declarations): Scope {
  const scope = declaredScope(declarations);
  checkSize(declarations, scope);
  const { variables } = declarations;
  const names: string[] = [];
  const decisions: Scope['decisions'] = [];

  variables.forEach(({ name, where }, entry) => {
    const key = nameKey(name);
    const variable = scope.indexed.get(key);
    if (!variable || !('columns' in variable)) {
      scope.indexByKey.set(key, names.push(name) - 1);
      decisions.push({ entry });
      return;
    }
    const { sets } = variable;
    const position = nowhere(scope);
    let condition = where || undefined;
    variable.columns = Array.from({ length: sizeOf(sets) }, (_, offset) => {
      const at = cellAt(sets, moveTo(offset, sets, position));
      const exists = figureOr(condition, scope, at);
      if (exists === 0) return -1;
      // One fault is enough, and each takes time.
      if (exists === undefined) condition = undefined;
      if (names.length >= LIMITS.variables && (condition || !where)) refuseSize(TOO_MANY);
      if (names.length >= LIMITS.variables) return -1;
      decisions.push(sets.length > 0 ? { entry, at } : { entry });
      return (
        names.push(sets.length > 0 ? `${name}[${membersAt(sets, position).join()}]` : name) - 1
      );
    });
  });

  let figures: Figures | undefined;
  function today(): Figures | undefined {
    if (!variables.some(({ current }) => current !== undefined)) return undefined;
    return (figures ??= figuresOf(
      decisions.map(({ entry, at }) => figureOr(variables[entry].current, scope, at) ?? NaN),
    ));
  }
  return { ...scope, names, decisions, today };
}
