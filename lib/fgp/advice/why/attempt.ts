// Whether a figure can take a step while some conditions hold. With q(d) ≤ 0 for "it has taken the step", and gᵢ(d) ≤ 0
// for "goal i is no worse", there are three tries:
//   1. the LP  min q(d), with tangents for what is curved and fractions for whole numbers. Where that is a relaxation, a
//      minimum above 0 is a proof, and the conditions that have a dual are an irreducible set (Gleeson and Ryan, 1990);
//   2. the same LP with the plan's own whole numbers, whose answer is a real move if it passes the true conditions;
//   3. a search for  min max(0, q(d), gᵢ(d)),  which ends with a move at 0 or a bound above it, unless its work runs out.
import { zeros } from '../../../common/arithmetic';
import {
  curvedVariables,
  gradientOf,
  largestCoefficient,
  linearFunction,
  type Quadratic,
  valueOf,
} from '../../../common/quadratic';
import {
  type Budget,
  extentOf,
  hasSteps,
  isSpent,
  minimise,
  normalRow,
  type Region,
  relaxed,
  tryLp,
  withFixed,
  withShare,
  wholeVariables,
} from '../../../optimize';
import { WORK } from '../../budgets';
import { WHY } from '../../tolerances';
import { type Condition, type Excess, regionWith, type Surroundings } from './surroundings';

/** The first says that the figure has taken its step. Any other keeps its divisor above 0. */
export type Step = [Excess, ...Excess[]];

export interface Held {
  outcome: 'held';
  by: Condition[];
  /** Whether each of them is known to be needed. */
  isIrreducible: boolean;
  /** Fewer conditions that may be enough. */
  likely?: Condition[];
}

export type Attempt = Held | { outcome: 'moves'; d: number[] } | { outcome: 'unsettled' };

/** How often a move along the tangents is halved, to bring it within the curves. */
const HALVINGS = 14;
/** A nonconvex search needs a box. Without its limits, a decision may go this many times its range beyond them. */
const FENCE = 3;

const isLinear = ({ excess }: Excess): boolean => excess.products.length === 0;

const excessesIn = (step: Step, conditions: Condition[]): Excess[] => [
  ...step,
  ...conditions.filter((condition) => condition.kind === 'goal'),
];

export function attempt(
  around: Surroundings,
  step: Step,
  conditions: Condition[],
  budget: Budget,
): Attempt {
  const region = regionWith(around, conditions);
  const excesses = excessesIn(step, conditions);
  const whole = wholeVariables(region);

  const loose = alongTangents(relaxed(region), step, conditions, budget);
  if (loose.outcome === 'held') {
    const isProof = excessesIn(step, loose.by).every(({ convex }) => convex);
    if (isProof) return loose;
  }
  const slice = relaxed(withFixed(region, whole, zeros(region.lower.length)));
  const near = hasSteps(region) ? alongTangents(slice, step, conditions, budget) : loose;
  const d = near.outcome === 'moves' && withinCurves(excesses, near.d);
  if (d) return { outcome: 'moves', d };

  const found = search(fenced(around, region, excesses), excesses, budget);
  if (found !== 'held') return found;
  const likely = near.outcome === 'held' ? near.by : undefined;
  return { outcome: 'held', by: conditions, isIrreducible: false, likely };
}

function alongTangents(
  region: Region,
  step: Step,
  conditions: Condition[],
  budget: Budget,
): Attempt {
  const [{ excess: q }, ...others] = excessesIn(step, conditions);
  const tangents = others.map(({ excess }) =>
    normalRow(excess.linear, -Infinity, -excess.constant),
  );
  const size = largestCoefficient(q.linear) || 1;
  // One large move is far enough, and keeps the LP bounded.
  const rows = [...region.rows, ...tangents, normalRow(q.linear, -1, Infinity)];
  const cost = gradientOf(q, zeros(region.lower.length)).map((slope) => slope / size);
  budget.work -= WORK.whyPerLine * (cost.length + rows.length);
  const result = tryLp({ ...region, rows, cost });
  if (result?.status !== 'optimal') return { outcome: 'unsettled' };
  if (q.constant + size * result.value <= WHY.noLoss) return { outcome: 'moves', d: result.x };

  const { rowDuals, columnDuals } = result;
  let [row, goal] = [0, region.rows.length + step.length - 1];
  const by = conditions.filter((condition) => {
    if ('row' in condition) return Math.abs(rowDuals[row++]) > WHY.noDual;
    if (condition.kind === 'goal') return Math.abs(rowDuals[goal++]) > WHY.noDual;
    const { column, side, room } = condition;
    return side === 'low'
      ? columnDuals[column] > WHY.noDual && region.lower[column] === -room
      : columnDuals[column] < -WHY.noDual && region.upper[column] === room;
  });
  return { outcome: 'held', by, isIrreducible: true };
}

/** The plan and `d` both keep to the rows, and so does everything between them. */
function withinCurves(excesses: Excess[], d: number[]): number[] | undefined {
  for (let k = 0; k <= (excesses.every(isLinear) ? 0 : HALVINGS); k++) {
    const part = d.map((value) => value / 2 ** k);
    if (excesses.every(({ excess }) => valueOf(excess, part) <= WHY.noLoss)) return part;
  }
  return undefined;
}

/** Null if a nonconvex term has a variable with no end, even under all the rules. */
function fenced(around: Surroundings, region: Region, excesses: Excess[]): Region | null {
  if (excesses.every(({ convex }) => convex)) return region;
  const open = curvedVariables(excesses.flatMap(({ excess }) => excess.products)).filter(
    (j) => region.upper[j] - region.lower[j] === Infinity,
  );
  if (open.length === 0) return region;
  const extent = extentOf(relaxed(regionWith(around, around.rules)), open);
  const [lower, upper] = [[...region.lower], [...region.upper]];
  for (const j of open) {
    const margin = FENCE * Math.max(around.widths[j], extent.upper[j] - extent.lower[j]);
    if (margin === Infinity) return null;
    const reach = region.steps[j] ? region.steps[j] * Math.ceil(margin / region.steps[j]) : margin;
    if (lower[j] === -Infinity) lower[j] = -reach;
    if (upper[j] === Infinity) upper[j] = reach;
  }
  return { ...region, lower, upper };
}

function search(
  region: Region | null,
  excesses: Excess[],
  budget: Budget,
): Exclude<Attempt, Held> | 'held' {
  if (!region || isSpent(budget)) return { outcome: 'unsettled' };
  const terms: Quadratic[] = [...excesses.map(({ excess }) => excess), linearFunction([])];
  const objective = { terms, convex: excesses.every(({ convex }) => convex) };
  const start = zeros(region.lower.length);
  const found = withShare(budget, Math.min(budget.work, WORK.whySearch), (share) =>
    minimise(region, objective, { start, budget: share, gap: WHY.noLoss }),
  );
  if (found.value <= WHY.noLoss) return { outcome: 'moves', d: found.x };
  return found.bound > WHY.noLoss / 2 ? 'held' : { outcome: 'unsettled' };
}
