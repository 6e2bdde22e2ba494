// Which way each max or min is pressed. A max that everything wants low, such as overtime in a cost, sinks to its true
// value by itself, so it needs no whole numbers.
import { type LinearTerm, linearFunction, type Quadratic } from '../common/quadratic';
import type { Ratio } from '../common/ratio';
import { type Extreme, keyOfExtreme } from '../language/extremes';
import { needsChoice, type Range, rangeOf, withExtremeRanges } from './hidden-columns';
import type { Quantity } from './quantities';
import { rowsOf } from './rules';
import type { HiddenColumn, Pressure, Problem, Variable } from './types';

/** Something that gains when this ratio goes down, or up, or either way. */
interface Pressed extends Pressure {
  ratio: Ratio;
}

/** The function's slope along each column from `first` on, which is itself linear. */
function slopesFrom(first: number, { linear, products }: Quadratic): Map<number, Quadratic> {
  const slopes = new Map<number, Quadratic>();
  const slopeAlong = (column: number): Quadratic =>
    slopes.get(column) ?? slopes.set(column, linearFunction([])).get(column)!;
  for (const { variable, coefficient } of linear)
    if (variable >= first) slopeAlong(variable).constant = coefficient;
  for (const { first: a, second: b, coefficient } of products) {
    if (a >= first) slopeAlong(a).linear.push({ variable: b, coefficient });
    if (b >= first) slopeAlong(b).linear.push({ variable: a, coefficient });
  }
  return slopes;
}

/** The extremes, each with the pressure that it had, and what `pressed` adds to it. */
function underPressure(
  variables: Variable[],
  extremes: (Extreme & Partial<Pressure>)[],
  pressed: Pressed[],
): HiddenColumn[] {
  const columns = extremes.map((extreme) => ({ down: false, up: false, ...extreme }));
  const limits = variables.map(({ min, max }): Range => [min, max]);
  const ranges = withExtremeRanges(limits, extremes);
  function press(q: Quadratic, { down, up }: Pressure): void {
    for (const [index, slope] of slopesFrom(variables.length, q)) {
      const [least, most] = rangeOf(slope, ranges);
      const column = columns[index - variables.length];
      column.down ||= (down && most > 0) || (up && least < 0);
      column.up ||= (up && most > 0) || (down && least < 0);
    }
  }
  for (const { ratio, ...pressure } of pressed) {
    press(ratio.numerator, pressure);
    // Which way a divisor is pressed depends on the sign of what it divides.
    if (ratio.divisor) press(ratio.divisor, { down: true, up: true });
  }
  // An extreme rises with each of its arguments, which hold only earlier ones.
  for (const column of columns.toReversed()) for (const part of column.of) press(part, column);
  return columns;
}

/** The extremes that a problem's goals and rules hold, each with the way that those press it. */
export function hiddenColumnsOf(
  { goals, variables, constraints }: Omit<Problem, 'extremes'>,
  extremes: Extreme[],
): HiddenColumn[] {
  if (extremes.length === 0) return [];
  const byGoals = goals.map(({ sense, objective: { ratio } }) => ({
    ratio,
    down: sense === 'minimize',
    up: sense === 'maximize',
  }));
  const byRules = constraints.flatMap(rowsOf).map(({ terms, lower, upper }) => ({
    ratio: { numerator: linearFunction(terms) },
    down: upper < Infinity,
    up: lower > -Infinity,
  }));
  return underPressure(variables, extremes, [...byGoals, ...byRules]);
}

/** A quantity that a demand gives a least or a most. */
interface Limited {
  quantity: Quantity;
  min?: number;
  max?: number;
}

function renumbered({ constant, linear, products }: Quadratic, columns: number[]): Quadratic {
  const terms = linear.map(({ variable, coefficient }): LinearTerm => ({
    variable: columns[variable],
    coefficient,
  }));
  return {
    constant,
    linear: terms.sort((a, b) => a.variable - b.variable),
    products: products.map(({ first, second, coefficient }) => ({
      first: Math.min(columns[first], columns[second]),
      second: Math.max(columns[first], columns[second]),
      coefficient,
    })),
  };
}

/** These quantities in a problem's columns, with that problem. It is the same one if it has all that they need. */
export function withColumnsFor(
  problem: Problem,
  limited: Limited[],
): { problem: Problem; ratios: Ratio[] } {
  if (limited.every(({ quantity }) => quantity.extremes.length === 0))
    return { problem, ratios: limited.map(({ quantity }) => quantity.ratio) };
  const { variables } = problem;
  const extremes: Extreme[] = [...problem.extremes];
  const byKey = new Map(extremes.map((extreme, k) => [keyOfExtreme(extreme), k]));
  // The cells of one demand share their list.
  const known = new Map<Extreme[], number[]>();
  function columnsOf(theirs: Extreme[]): number[] {
    if (known.has(theirs)) return known.get(theirs)!;
    const columns = [...variables.keys()];
    for (const { kind, of } of theirs) {
      const extreme = { kind, of: of.map((part) => renumbered(part, columns)) };
      const key = keyOfExtreme(extreme);
      if (!byKey.has(key)) byKey.set(key, extremes.push(extreme) - 1);
      columns.push(variables.length + byKey.get(key)!);
    }
    known.set(theirs, columns);
    return columns;
  }
  const pressed = limited.map(({ quantity, min, max }): Pressed => {
    const columns = columnsOf(quantity.extremes);
    const { numerator, divisor } = quantity.ratio;
    const ratio = {
      numerator: renumbered(numerator, columns),
      ...(divisor && { divisor: renumbered(divisor, columns) }),
    };
    return { ratio, down: max !== undefined, up: min !== undefined };
  });
  const columns = underPressure(variables, extremes, pressed);
  const isSame = columns.every(
    (column, k) =>
      k in problem.extremes && needsChoice(column) === needsChoice(problem.extremes[k]),
  );
  return {
    problem: isSame ? problem : { ...problem, extremes: columns },
    ratios: pressed.map(({ ratio }) => ratio),
  };
}
