// A plan in round figures. Each decision goes up or down to a few digits, whichever ways are nearest and meet the
// constraints: xⱼ = downⱼ + (upⱼ − downⱼ) tⱼ, with a yes-or-no tⱼ. Equations seldom hold among round figures alone,
// so failing that, one decision of each equation follows from the others, and its tⱼ is continuous. So is that of a
// hidden column, over its whole range.
import { powerOfTenIn } from '../../common/format';
import { normalRow, solveQp, stepsFrom } from '../../optimize';
import { linearFunction, termsOf } from '../../common/quadratic';
import { clamp, sum, unsignedZero, zeros } from '../../common/arithmetic';
import { settled } from '../../problem/hidden-columns';
import type { ScaledProblem } from '../round/scaled-problem';
import { proposalBudget } from '../budgets';
import { NO_ROOM } from '../tolerances';

const DIGITS = [2, 3, 4];
/** Digits beyond these are the noise of arithmetic. */
const MEANINGFUL_DIGITS = 12;

interface Ends {
  down: number;
  up: number;
}

const withoutNoise = (value: number): number =>
  unsignedZero(Number(value.toPrecision(MEANINGFUL_DIGITS)));

/** Roundest first. Each is right only within the solver's tolerance, so check it. */
export function* roundedPlans(scaledProblem: ScaledProblem, x: number[]): Iterable<number[]> {
  const followers = followersOfEquations(scaledProblem, x);
  for (const digits of DIGITS) {
    for (const following of followers.size > 0 ? [new Set<number>(), followers] : [followers]) {
      const rounded = roundedTo(scaledProblem, x, digits, following);
      if (rounded) yield settled(scaledProblem.problem, rounded);
    }
  }
}

/** For each equation, a decision of its own with room to move, chosen by augmenting paths. */
function followersOfEquations(scaledProblem: ScaledProblem, x: number[]): Set<number> {
  const { lower, upper, steps, rows } = scaledProblem.unscaled.region;
  const room = x.map((value, j) =>
    steps[j] || j >= scaledProblem.problem.variables.length
      ? 0
      : Math.min(value - lower[j], upper[j] - value) / scaledProblem.unscaledWidths[j],
  );
  const candidates = rows
    .filter((row) => row.lower === row.upper)
    .map(({ terms }) =>
      terms
        .map(({ variable }) => variable)
        .filter((j) => room[j] > NO_ROOM)
        .sort((a, b) => room[b] - room[a]),
    );
  const equationOf = new Map<number, number>();
  const assign = (equation: number, tried: Set<number>): boolean =>
    candidates[equation].some((j) => {
      if (tried.has(j)) return false;
      tried.add(j);
      if (equationOf.has(j) && !assign(equationOf.get(j)!, tried)) return false;
      equationOf.set(j, equation);
      return true;
    });
  for (const equation of candidates.keys()) assign(equation, new Set());
  return new Set(equationOf.keys());
}

function endsOf(scaledProblem: ScaledProblem, x: number[], digits: number): Ends[] {
  const { lower, upper, steps } = scaledProblem.unscaled.region;
  return x.map((value, j) => {
    // A value that is small beside its range needs fewer digits of its own.
    const ownSize = Math.abs(value);
    const size =
      Math.max(ownSize, Math.min(scaledProblem.unscaledWidths[j] / 10, 100 * ownSize)) || 1;
    const step = Math.max(steps[j] ?? 0, powerOfTenIn(size) / 10 ** (digits - 1));
    const onStep = (count: number): number => clamp(withoutNoise(count * step), lower[j], upper[j]);
    return { down: onStep(Math.floor(value / step)), up: onStep(Math.ceil(value / step)) };
  });
}

function roundedTo(
  scaledProblem: ScaledProblem,
  x: number[],
  digits: number,
  following: Set<number>,
): number[] | undefined {
  const { lower, upper, rows, steps } = scaledProblem.unscaled.region;
  const isHidden = (j: number): boolean => j >= scaledProblem.problem.variables.length;
  const followers = new Set([
    ...following,
    ...[...x.keys()].filter((j) => isHidden(j) && !steps[j]),
  ]);
  const ends = endsOf(scaledProblem, x, digits).map((near, j) => {
    if (!followers.has(j) && !isHidden(j)) return near;
    const reach = scaledProblem.unscaledWidths[j] / (isHidden(j) ? 1 : 10 ** (digits - 1));
    return { down: Math.max(lower[j], x[j] - reach), up: Math.min(upper[j], x[j] + reach) };
  });
  const choices = {
    lower: zeros(x.length),
    upper: ends.map(({ down, up }) => Number(up > down)),
    steps: stepsFrom(x.map((_, j) => Number(!followers.has(j)))),
    rows: rows
      .map(({ terms, ...sides }) => {
        const atDown = sum(
          terms.map(({ variable, coefficient }) => coefficient * ends[variable].down),
        );
        const rises = terms.flatMap(({ variable, coefficient }) => {
          const rise = coefficient * (ends[variable].up - ends[variable].down);
          return rise === 0 ? [] : { variable, coefficient: rise };
        });
        return normalRow(rises, sides.lower - atDown, sides.upper - atDown);
      })
      .filter(({ terms }) => terms.length > 0),
  };
  const costs = ends.map(({ down, up }, j) =>
    up > down && !followers.has(j) && !isHidden(j) ? (up + down - 2 * x[j]) / (up - down) : 0,
  );
  const found = solveQp(choices, linearFunction(termsOf(costs), 0), {
    budget: proposalBudget(choices),
  });
  if (found.status !== 'optimal') return undefined;
  return ends.map(({ down, up }, j) => {
    if (!followers.has(j)) return found.x[j] > 0.5 ? up : down;
    return clamp(withoutNoise(down + (up - down) * found.x[j]), lower[j], upper[j]);
  });
}
