import { LIMITS } from '../common/limits';
import { MOST_WORK, type Span, TextError } from './text-error';
import { nameKey } from './names';
import { didYouMean, quote } from '../common/wording';

/** What the expressions of one problem share: its variables, its parameters, and its allowances. */
export interface Scope {
  names: string[];
  indexByKey: Map<string, number>;
  /** By their keys, like the variables. */
  parameters: Map<string, number>;
  /** Terms that the problem may still hold. */
  termsLeft: number;
  /** Operations on terms still allowed. Terms that cancel count here, so that they can't hide an explosion. */
  workLeft: number;
  /** The first few letters of each name, gathered when first needed. */
  beginnings?: Set<string>;
}

export function scopeOf(names: string[], parameters: Record<string, number> = {}): Scope {
  return {
    names,
    indexByKey: new Map(names.map((name, index) => [nameKey(name), index])),
    parameters: new Map(Object.entries(parameters).map(([name, value]) => [nameKey(name), value])),
    termsLeft: LIMITS.terms,
    workLeft: MOST_WORK,
  };
}

const SYMBOLS = /\p{L}\d*/gu;
const WHOLE_NUMBER_WORD = /^(?:in|int|integers?|bin|binary|boolean)$/i;

export const SET_THE_TYPE =
  'Whole numbers are not asked for in algebra. Set the variable’s type instead: “integer” for a whole number, or “binary” for yes or no.';

/** `xy` and `x1x2` are products, as in print, unless they could be a slip for a longer name. */
function symbolsIn(key: string, scope: Scope): number[] | undefined {
  const symbols = key.match(SYMBOLS) ?? [];
  if (symbols.length > 3 || symbols.join('') !== key) return undefined;
  const indices = symbols.map((symbol) => scope.indexByKey.get(symbol) ?? -1);
  if (indices.includes(-1)) return undefined;
  if (/\d\D/.test(key)) return indices;
  scope.beginnings ??= new Set(
    scope.names.flatMap((name) =>
      [2, 3, 4, 5].map((length) => name.slice(0, length).toLowerCase()),
    ),
  );
  return scope.beginnings.has(key.toLowerCase()) ? undefined : indices;
}

function advice(key: string, scope: Scope): string {
  const known = (part: string): boolean => scope.indexByKey.has(part) || scope.parameters.has(part);
  for (let cut = 1; cut < key.length; cut++) {
    const left = key.slice(0, cut);
    const right = key.slice(cut);
    if (known(left) && known(right)) return ` Did you mean ${quote(`${left} * ${right}`)}?`;
  }
  // A superscript is often lost in pasting.
  if (key.endsWith('2') && known(key.slice(0, -1)))
    return ` Did you mean ${quote(`${key.slice(0, -1)}^2`)}?`;
  return didYouMean(
    key,
    [...scope.names, ...scope.parameters.keys()],
    'Add it to the variables, or check the spelling.',
  );
}

/** The variables that a word stands for: one, or the factors of a product written without a space. */
export function resolveName(
  word: string,
  span: Span,
  beforeBracket: boolean,
  scope: Scope,
): number[] {
  const key = nameKey(word);
  const index = scope.indexByKey.get(key);
  const found = index === undefined ? symbolsIn(key, scope) : [index];
  if (found) return found;
  if (WHOLE_NUMBER_WORD.test(key)) throw new TextError(SET_THE_TYPE, span);
  if (
    beforeBracket &&
    /^(?:sqrt|exp|ln|log\d*|abs|min|max|sum|sumproduct|sin|cos|tan|pow|power|if)$/i.test(key)
  ) {
    throw new TextError(
      `Functions such as ${quote(word)} can’t be used: only + − * / ^ and brackets.`,
      span,
    );
  }
  throw new TextError(`${quote(word)} is not a variable.${advice(key, scope)}`, span, 'invalid', {
    unknownName: word,
  });
}
