// A ratio means something only where its divisor D is above 0, so min D over S is found first. For a goal it must be
// above 0. A rule or a demand on a ratio is multiplied out, for which it need only be at least 0.
import { ParleyError } from '../../common/errors';
import { formatNumber } from '../../common/format';
import { magnitudeOf, type Quadratic, roundingAt, times, valueOf } from '../../common/quadratic';
import { list, theConstraint } from '../../common/wording';
import { plainNotation, writeQuadratic } from '../../language/print';
import {
  frameOf,
  hasSteps,
  impliedBox,
  rangeOver,
  type Region,
  relaxed,
  scalingOf,
  solveQp,
  unscalePoint,
} from '../../optimize';
import { fieldName } from '../../problem/faults';
import { goalsIn } from '../../problem/goals';
import { decisionsIn, needsChoice } from '../../problem/hidden-columns';
import type { Problem } from '../../problem/types';
import { WORK } from '../budgets';
import { type Costs, costsOf } from '../costs';
import { decisionBehind, regionOf } from '../region/region';
import { IDEAL_NOISE, NO_DIVISOR } from '../tolerances';

/** The least of a divisor over a region that isn't empty. A figure that is 0 but for rounding is exactly 0. */
type Lowest =
  | { bound: number; value: number; x: number[] }
  | { bound: number; variable: number; side: 'lower' | 'upper' };

/** A longer divisor isn't written out in a message. */
const MOST_TERMS = 6;

/** Derived from its key alone, and never changed. The analysis and each set of rounds need them, and they are slow to work out. */
const remembered = new WeakMap<Problem, Costs>();

/** The costs, each with its `leastDivisor`. Refuses a goal whose divisor isn't above 0. The solvers must be loaded. */
export function checkedCostsOf(problem: Problem): Costs {
  if (!remembered.has(problem)) {
    checkRulesOnRatios(problem);
    const leasts = problem.goals.map((_, goal) => leastDivisorOf(problem, goal));
    const unchecked = costsOf(problem);
    const costs = unchecked.costs.map((cost, i) => ({ ...cost, leastDivisor: leasts[i] }));
    remembered.set(problem, { ...unchecked, costs });
  }
  return remembered.get(problem)!;
}

function leastDivisorOf(problem: Problem, goal: number): number | undefined {
  const { name, sense, objective } = problem.goals[goal];
  const { divisor } = objective.ratio;
  if (!divisor) return undefined;
  const lowest = lowestOnS(problem, divisor, (bound) => bound > 0);
  if (!lowest || lowest.bound > 0) return lowest?.bound;
  const field = fieldName([...goalsIn(problem.file)[goal].path, sense]);
  throw refusal(problem, divisor, lowest, `the objective of ${name}`, field);
}

/**
 * Refuses a rule on a ratio whose divisor can be negative. Such rules have no say in that, since multiplying one out
 * can itself cut off the plans where it is. The solvers must be loaded.
 */
export function checkRulesOnRatios(problem: Problem): void {
  const { variables, constraints, extremes } = problem;
  const others = { ...problem, constraints: constraints.filter(({ divisor }) => !divisor) };
  // This holds more plans, but needs no choices, and so none of the limits that they do.
  const plain = {
    ...others,
    extremes: extremes.map((each) => ({ ...each, down: false, up: false })),
  };
  const limits = { lower: variables.map(({ min }) => min), upper: variables.map(({ max }) => max) };
  constraints.forEach(({ name, divisor }, i) => {
    if (!divisor) return;
    const isPlain = divisor.linear.every(({ variable }) => variable < variables.length);
    if (isPlain && rangeOver(limits, divisor)[0] >= 0) return;
    if (isPlain && extremes.some(needsChoice) && !belowZero(plain, divisor)) return;
    const lowest = belowZero(others, divisor);
    const subject = theConstraint(name);
    if (lowest) throw refusal(others, divisor, lowest, subject, `constraints[${i}].rule`);
  });
}

/** Null if it is never below 0. An empty S is left for the analysis to explain. */
function belowZero(problem: Problem, divisor: Quadratic): Lowest | null {
  const lowest = lowestOnS(problem, divisor, (bound) => bound >= 0);
  return lowest && lowest.bound < 0 ? lowest : null;
}

/** Whole numbers are searched only if the fractions between them leave too low a bound. */
function lowestOnS(
  problem: Problem,
  divisor: Quadratic,
  isEnough: (bound: number) => boolean,
): Lowest | null {
  const region = regionOf(problem);
  const lowest = lowestOn(relaxed(region), divisor);
  return lowest && !isEnough(lowest.bound) && hasSteps(region)
    ? lowestOn(region, divisor, lowest)
    : lowest;
}

/** Null if the region is empty. `otherwise` stands if the search ends with no point. */
function lowestOn(region: Region, divisor: Quadratic, otherwise?: Lowest): Lowest | null {
  const frame = frameOf(scalingOf(region, [divisor]), region, [divisor]);
  const found = solveQp(frame.region, frame.functions[0], { budget: { work: WORK.divisor } });
  if (found.status === 'infeasible') return null;
  if (found.status === 'unfinished') return otherwise ?? null;
  const [byLimits] = rangeOver(impliedBox(region), divisor);
  if (found.status === 'unbounded') return { ...found, bound: byLimits };

  const x = unscalePoint(frame.scaling, found.x, region);
  const [size] = frame.sizes;
  const curved = divisor.products.length > 0 ? 1 + magnitudeOf(frame.functions[0], found.x) : 0;
  const noise = IDEAL_NOISE * roundingAt(divisor, x) + NO_DIVISOR * size * curved;
  const cleaned = (value: number): number => (Math.abs(value) <= noise ? 0 : value);
  const value = cleaned(valueOf(divisor, x));
  const bound = Math.max(cleaned(byLimits), cleaned(value - size * (found.value - found.bound)));
  return { x, value, bound };
}

function refusal(
  problem: Problem,
  divisor: Quadratic,
  lowest: Lowest,
  subject: string,
  field: string,
): ParleyError {
  const refuse = (cause: string): ParleyError =>
    new ParleyError('invalid', `The divisor of ${subject} ${cause}`, field);
  const turned = lowestOnS(problem, times(divisor, -1), (bound) => bound > 0);
  if (turned && turned.bound > 0)
    return refuse(
      'is below 0 in every plan. Change the sign of both the top and the bottom of the ratio.',
    );

  if ('variable' in lowest) {
    const { variable, side } = decisionBehind(problem, lowest);
    const { name } = problem.variables[variable];
    const [key, moves] = side === 'upper' ? ['max', 'rises'] : ['min', 'falls'];
    const can = divisor.products.length > 0 ? 'may fall' : 'falls';
    return refuse(
      `${can} below 0 as ${name} ${moves}. Give ${name} a ${key}, or add a constraint that limits it.`,
    );
  }
  const reached = `is ${formatNumber(lowest.value)}${whereText(problem, divisor, lowest.x)}`;
  const cause =
    lowest.value > 0
      ? `${reached}, and the search couldn’t show that it never reaches 0`
      : `${reached}, and a ratio needs a divisor above 0`;
  return refuse(`${cause}. ${remedyFor(problem, divisor)}`);
}

function whereText({ variables, extremes }: Problem, divisor: Quadratic, x: number[]): string {
  const values = decisionsIn([divisor], variables.length, extremes).map(
    (j) => `${variables[j].name} = ${formatNumber(x[j])}`,
  );
  return values.length > 0 ? ` where ${list(values)}` : '';
}

function remedyFor({ variables }: Problem, divisor: Quadratic): string {
  const { constant, linear, products } = divisor;
  if (products.length > 0 || linear.some(({ variable }) => variable >= variables.length))
    return 'Give its variables limits that keep it above 0.';
  if (linear.length === 1) {
    const [{ variable, coefficient }] = linear;
    const limit = coefficient > 0 ? 'a min above' : 'a max below';
    return `Give ${variables[variable].name} ${limit} ${formatNumber(-constant / coefficient || 0)}.`;
  }
  if (linear.length > MOST_TERMS)
    return 'Add a constraint that gives the divisor a least value, such as 1.';
  const written = writeQuadratic(divisor, plainNotation(variables.map(({ name }) => name)));
  return `Add a constraint that gives it a least value, such as ${written} >= 1.`;
}
