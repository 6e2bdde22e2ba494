// What a variable's `type` means for its limits and bounds, and the ways in which people write it.
import { keyword } from '../language/names';
import type { Interval, VariableEntry, WholeType } from './types';

export type VariableType = NonNullable<VariableEntry['type']>;

export const TYPE_NAMES: Record<VariableType, string> = {
  continuous: 'any number',
  integer: 'whole number',
  binary: 'yes or no',
};

const SPELLINGS: Record<VariableType, RegExp> = {
  continuous: /^(?:continuous|cont|real|any(?: number)?|decimal|float)$/,
  integer: /^(?:int|integers?|whole(?: numbers?)?|discrete|general|[zℤ])$/,
  binary:
    /^(?:bin|binary|binaries|bool|boolean|yes(?: or | ?[/ ] ?)no|\{ ?0 ?[,;] ?1 ?\}|0 ?\/ ?1|0 or 1)$/,
};

/** A bound that was worked out, as from a tolerance, can miss a whole number by this much. */
const NEARLY_WHOLE = 1e-9;

export function readType(text: string): VariableType | undefined {
  const word = keyword(text).replace(/[\s_-]+/g, ' ');
  return (Object.keys(SPELLINGS) as VariableType[]).find((type) => SPELLINGS[type].test(word));
}

export function wholeTypeOf({ type }: Pick<VariableEntry, 'type'>): WholeType | undefined {
  return type === 'continuous' ? undefined : type;
}

/** The first and last whole number in an interval. They cross if it holds none. */
export function roundedInward([low, high]: Interval): Interval {
  return [
    low === null ? null : Math.ceil(low - NEARLY_WHOLE) || 0,
    high === null ? null : Math.floor(high + NEARLY_WHOLE) || 0,
  ];
}

/** The least and the most that a variable can be, with an infinity for no limit. */
export function limitsOf(
  entry: Pick<VariableEntry, 'type'> & { min?: number | null; max?: number | null },
): {
  min: number;
  max: number;
} {
  const written: Interval = [entry.min === undefined ? 0 : entry.min, entry.max ?? null];
  const [low, high] = wholeTypeOf(entry) ? roundedInward(written) : written;
  if (entry.type === 'binary') return { min: Math.max(0, low ?? 0), max: Math.min(1, high ?? 1) };
  return { min: low ?? -Infinity, max: high ?? Infinity };
}

/** A type that was written as if it were a constraint. */
export interface Declaration {
  type: WholeType;
  names: string[];
}

/** Reads `x in {0,1}`, `int x, y` or `x is binary`, where each name is one of `isVariable`. */
export function declarationIn(
  rule: string,
  isVariable: (name: string) => boolean,
): Declaration | undefined {
  if (rule.length > 10_000) return undefined;
  const words = rule
    .replace(/\{\s*0\s*[,;]\s*1\s*\}|\b0 or 1\b|\byes or no\b/gi, ' binary ')
    .replace(/\bwhole numbers?\b/gi, ' integer ')
    .split(/[\s,;:=∈()]+/)
    .filter((word) => word && (isVariable(word) || !/^(?:\\?in|is|are|an?|and)$/i.test(word)));
  const others = words.filter((word) => !isVariable(word));
  const type = others.length === 1 ? readType(others[0]) : undefined;
  if (type !== 'integer' && type !== 'binary') return undefined;
  return { type, names: words.filter(isVariable) };
}
