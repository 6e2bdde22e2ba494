// Named numbers, and the limits that are written with them.
import { readExpression } from '../language/read';
import { afresh, scopeOf, usesParameters } from '../language/scope';
import { nameKey } from '../language/names';
import { withoutExponent } from '../language/print';
import { functionsIn } from '../language/separators';
import { type Token, tokenAt, withTokensRewritten } from '../language/tokens';
import type { ProblemFile, VariableEntry } from './types';
import { unmistakable } from '../common/format';

export type Parameters = NonNullable<ProblemFile['parameters']>;

/** A variable whose limits have been worked out. */
export type NumericEntry = VariableEntry & { min?: number | null; max?: number | null };

const ENDS_A_FACTOR = ['number', 'name', 'superscript', 'fraction', ')'];
const STARTS_A_FACTOR = ['number', 'name', 'fraction', '('];

/** The algebra, with these parameters' values in place of their names. */
export function withValuesOf(parameters: Parameters, text: string): string {
  const values = new Map(Object.entries(parameters).map(([name, value]) => [nameKey(name), value]));
  const functions = functionsIn(text, scopeOf([], parameters));
  const valueOf = ({ text: word, start }: Token): number | undefined =>
    functions.has(start) ? undefined : values.get(nameKey(word));
  let previous: Token | undefined;
  return withTokensRewritten(text, (token) => {
    const before = previous;
    previous = token;
    const value = valueOf(token);
    if (value === undefined) return token.text;
    const digits = unmistakable(withoutExponent(value));
    // Beside a comma, its digits could join those of the next argument.
    const touchesComma =
      text[token.start - 1] === ',' || /^,\S/.test(text.slice(token.end, token.end + 2));
    // A number can't stand beside another factor as a name can.
    const follows = before && ENDS_A_FACTOR.includes(before.kind) && valueOf(before) === undefined;
    const precedes = STARTS_A_FACTOR.includes(tokenAt(text, token.end).kind);
    const number = value < 0 || touchesComma ? `(${digits})` : digits;
    return `${follows ? '* ' : ''}${number}${precedes ? ' *' : ''}`;
  });
}

/** Works out limits that are written with parameters. */
export class LimitReader {
  private readonly scope;

  constructor(parameters: Parameters = {}) {
    this.scope = scopeOf([], parameters);
  }

  usesParameters(text: string): boolean {
    return usesParameters(text, this.scope);
  }

  /** Throws TextError. */
  valueOf(text: string): number {
    return readExpression(text, afresh(this.scope)).numerator.constant;
  }

  numeric(entry: VariableEntry): NumericEntry {
    const worked = (['min', 'max'] as const).flatMap((side) => {
      const limit = entry[side];
      return typeof limit === 'string' ? [[side, this.valueOf(limit)]] : [];
    });
    return { ...entry, ...Object.fromEntries(worked) };
  }
}

/** For a file that has been checked. */
export function numericVariables({ parameters, variables }: ProblemFile): NumericEntry[] {
  if (!parameters) return variables as NumericEntry[];
  const reader = new LimitReader(parameters);
  return variables.map((entry) => reader.numeric(entry));
}
