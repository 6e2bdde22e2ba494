// Each max or min is a column that users never see. A vector holds the decisions, then these extremes, and then the
// yes-or-no choices of the extremes that need them: one for each argument, of which the one that counts is 1.
import {
  curvedVariables,
  magnitudeOf,
  type Quadratic,
  ROUNDING,
  valueOf,
} from '../common/quadratic';
import { type Extreme, isAbs } from '../language/extremes';
import type { HiddenColumn, Problem } from './types';

/** Rows keep a max from falling below its arguments. Only a choice among them keeps it from rising above them all. */
export function needsChoice({ kind, down, up }: HiddenColumn): boolean {
  return kind === 'max' ? up : down;
}

/** An argument that is this near its extreme, as a share of its terms, may be the one that counts. */
const IN_THE_RUNNING = 1e-6;

export const sizeOfTerms = (q: Quadratic, x: readonly number[]): number =>
  magnitudeOf(q, x) + Math.abs(q.constant);

/** Good plans often lie just where overtime starts, and what rounding leaves there is no overtime. */
function argumentAt(part: Quadratic, x: number[]): number {
  const value = valueOf(part, x);
  const size = sizeOfTerms(part, x);
  return size < Infinity && Math.abs(value) <= ROUNDING * size ? 0 : value;
}

/** The values of the decisions, and then of each extreme. */
export function withExtremes(decisions: number[], extremes: Extreme[]): number[] {
  const x = [...decisions];
  for (const { kind, of } of extremes) x.push(Math[kind](...of.map((part) => argumentAt(part, x))));
  return x;
}

/** With each extreme replaced by the size of the terms that made it, which is what its rounding is relative to. */
export function withTermSizes(
  { variables, extremes }: Pick<Problem, 'variables' | 'extremes'>,
  x: readonly number[],
): number[] {
  const sizes = [...x];
  extremes.forEach(({ of }, k) => {
    const j = variables.length + k;
    for (const part of of) {
      const size = sizeOfTerms(part, sizes);
      const counts = Math.abs(valueOf(part, x) - x[j]) <= IN_THE_RUNNING * size;
      if (counts && size > Math.abs(sizes[j])) sizes[j] = size;
    }
  });
  return sizes;
}

/** The whole vector, with every hidden column worked out from the decisions that `x` starts with. */
export function settled<Vector extends readonly number[]>(
  { variables, extremes }: Pick<Problem, 'variables' | 'extremes'>,
  x: Vector,
): Vector | number[] {
  if (extremes.length === 0) return x;
  const values = withExtremes(x.slice(0, variables.length), extremes);
  const choices = extremes.flatMap((extreme, k) => {
    if (!needsChoice(extreme)) return [];
    const value = values[variables.length + k];
    const chosen = extreme.of.findIndex((part) => argumentAt(part, values) === value);
    return extreme.of.map((_, i) => Number(i === chosen));
  });
  return [...values, ...choices];
}

/** How many columns follow the extremes. */
export function choiceCount(extremes: HiddenColumn[]): number {
  return extremes.filter(needsChoice).reduce((count, { of }) => count + of.length, 0);
}

export type Range = [low: number, high: number];

/** Of a linear function, when each column is anywhere in its own. */
export function rangeOf({ constant, linear }: Quadratic, ranges: Range[]): Range {
  const range: Range = [constant, constant];
  for (const { variable, coefficient } of linear) {
    const [low, high] = ranges[variable].map((end) => coefficient * end);
    range[0] += Math.min(low, high);
    range[1] += Math.max(low, high);
  }
  return range;
}

/** The ranges of the decisions, and then those that they give each extreme. */
export function withExtremeRanges(decisions: Range[], extremes: Extreme[]): Range[] {
  const ranges = [...decisions];
  for (const extreme of extremes) {
    const parts = extreme.of.map((part) => rangeOf(part, ranges));
    const [low, high] = [0, 1].map((end) => Math[extreme.kind](...parts.map((part) => part[end])));
    ranges.push([isAbs(extreme) ? Math.max(0, low) : low, high]);
  }
  return ranges;
}

const columnsOf = ({ linear, products }: Quadratic): number[] => [
  ...linear.map(({ variable }) => variable),
  ...curvedVariables(products),
];

/** The decisions that these functions depend on, also through extremes. The first `count` columns are decisions. */
export function decisionsIn(functions: Quadratic[], count: number, extremes: Extreme[]): number[] {
  const columns = new Set(functions.flatMap(columnsOf));
  // A set's loop reaches what is added during it.
  for (const column of columns)
    for (const inner of extremes[column - count]?.of.flatMap(columnsOf) ?? []) columns.add(inner);
  return [...columns].filter((column) => column < count).sort((a, b) => a - b);
}
