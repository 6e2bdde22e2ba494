// A plan has two forms: a `Point`, by name, which is stored and sent, and a vector in the order of the variables.
// A vector goes on with the columns for max, min and abs, which follow from the decisions.
import { unsignedZero } from '../common/arithmetic';
import { ParleyError } from '../common/errors';
import { mapValues, own } from '../common/own-keys';
import { quote } from '../common/wording';
import { choiceCount, type Range, settled, withExtremeRanges } from '../problem/hidden-columns';
import type { Point, Problem } from '../problem/types';
import type { Analysis } from './types';

type Source = 'point' | 'analysis';

/** Refuses a variable that has no number. `source` says where the numbers are from. */
export function toVector(problem: Problem, point: Point, source: Source = 'point'): number[] {
  return settled(problem, byVariable(problem, point, source));
}

/** A figure for each variable, and none for a hidden column. */
export function byVariable({ variables }: Problem, point: Point, source: Source): number[] {
  return variables.map(({ name }) => {
    const value = own(point, name);
    if (Number.isFinite(value)) return value!;
    throw new ParleyError('invalid', `The ${source} has no number for ${quote(name)}.`, source);
  });
}

/** The analysis's range for each variable, and those that they give the hidden columns. */
export function rangeBoxOf(
  problem: Problem,
  { ranges }: Analysis,
): { lower: number[]; upper: number[] } {
  const [lows, highs] = [0, 1].map((end) =>
    byVariable(
      problem,
      mapValues(ranges, (range) => range[end]),
      'analysis',
    ),
  );
  const decisions = lows.map((low, j): Range => [low, highs[j]]);
  const choices = Array.from({ length: choiceCount(problem.extremes) }, (): Range => [0, 1]);
  const all = [...withExtremeRanges(decisions, problem.extremes), ...choices];
  return { lower: all.map(([low]) => low), upper: all.map(([, high]) => high) };
}

export function toPoint({ variables }: Problem, x: readonly number[]): Point {
  // With no prototype, `__proto__` is a name like any other, and thousands of names are added quickly.
  const point: Point = Object.create(null);
  variables.forEach(({ name }, j) => (point[name] = unsignedZero(x[j])));
  return Object.setPrototypeOf(point, Object.prototype);
}

/** Exact, because a round gives proposals that differ by solver noise the very same point. */
export function samePoint(a: Point, b: Point): boolean {
  return Object.entries(a).every(([name, value]) => own(b, name) === value);
}
