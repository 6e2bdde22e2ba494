// Named numbers, and the figures that are written with them.
import { pickKeys } from '../common/own-keys';
import { readLimit, readNumber } from '../language/numbers';
import { declaredScope, isKnown, type Scope, usesParameters } from '../language/scope';
import { tokensOf } from '../language/words';

import { nameKey } from '../language/names';
import { withoutExponent } from '../language/print';
import { functionsIn } from '../language/separators';
import { namesIn, type Token, tokenAt, withTokensRewritten } from '../language/tokens';
import type { ProblemFile } from './types';
import { unmistakable } from '../common/format';

export type Parameters = NonNullable<ProblemFile['parameters']>;

const PRODUCT = /[*×^]/;
/** Not 10-20, which may be meant as a range. */
const OTHER_ARITHMETIC = /\/|\S\s*\+|\s[-−]\s/;

/** Whether a figure is to be read as algebra, and not as one number. A limit reads its own fractions. */
export function isAlgebra(
  text: string,
  names: Scope,
  kind: 'figure' | 'limit' = 'figure',
): boolean {
  if (usesParameters(text, names) || PRODUCT.test(text)) return true;
  // A figure can't use a variable, a measure or `today`, but only the algebra can say so.
  const hasWords =
    functionsIn(text, names).size > 0 || [...namesIn([text])].some((key) => isKnown(key, names));
  if (hasWords && 'error' in readLimit(text)) return true;
  return kind === 'figure' && OTHER_ARITHMETIC.test(text) && 'error' in readNumber(text);
}

const ENDS_A_FACTOR = ['number', 'name', 'superscript', 'fraction', ')'];
const STARTS_A_FACTOR = ['number', 'name', 'fraction', '('];

/** The algebra, with the values of those parameters that are plain numbers in place of their names. */
export function withValuesOf(parameters: Parameters, text: string, names?: Scope): string {
  const numbers = pickKeys(parameters, (name) => typeof parameters[name] === 'number') as Record<
    string,
    number
  >;
  const values = new Map(Object.entries(numbers).map(([name, value]) => [nameKey(name), value]));
  const scope = names ?? declaredScope({ parameters: numbers, variables: [] });
  const functions = functionsIn(text, scope);
  const valueOf = ({ kind, text: word, start }: Token): number | undefined =>
    kind !== 'name' || functions.has(start) ? undefined : values.get(nameKey(word));
  let previous: Token | undefined;
  return withTokensRewritten(
    text,
    (token) => {
      const before = previous;
      previous = token;
      const value = valueOf(token);
      if (value === undefined) return token.text;
      const digits = unmistakable(withoutExponent(value));
      // Beside a comma, its digits could join those of the next argument.
      const touchesComma =
        text[token.start - 1] === ',' || /^,\S/.test(text.slice(token.end, token.end + 2));
      // A number can't stand beside another factor as a name can.
      const follows =
        before && ENDS_A_FACTOR.includes(before.kind) && valueOf(before) === undefined;
      const precedes = STARTS_A_FACTOR.includes(tokenAt(text, token.end).kind);
      const number = value < 0 || touchesComma ? `(${digits})` : digits;
      return `${follows ? '* ' : ''}${number}${precedes ? ' *' : ''}`;
    },
    tokensOf(text, scope),
  );
}
