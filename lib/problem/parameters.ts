// Named numbers, and the limits that are written with them.
import { readExpression } from '../language/read';
import { afresh, scopeOf, usesParameters } from '../language/scope';
import { nameKey } from '../language/names';
import { withTokensRewritten } from '../language/tokens';
import type { ProblemFile, VariableEntry } from './types';
import { plainNumber } from '../common/format';

export type Parameters = NonNullable<ProblemFile['parameters']>;

/** A variable whose limits have been worked out. */
export type NumericEntry = VariableEntry & { min?: number | null; max?: number | null };

/** The algebra, with these parameters' values in place of their names. */
export function withValuesOf(parameters: Parameters, text: string): string {
  const values = new Map(Object.entries(parameters).map(([name, value]) => [nameKey(name), value]));
  return withTokensRewritten(text, ({ text: word }) => {
    const value = values.get(nameKey(word));
    return value === undefined ? word : `(${plainNumber(value)})`;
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
