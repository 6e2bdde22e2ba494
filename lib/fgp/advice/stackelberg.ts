// The Stackelberg outcome, which is what happens with no agreement: the optimistic bilevel program (Bard, 1998)
//   minimise cost₀(x₀, x₁, …) over S, where each follower's xₖ minimises costₖ, given all the other variables.
// A continuous follower is replaced by its Karush–Kuhn–Tucker conditions, and the search branches on their
// complementary pairs. One in whole numbers gets the branch and bound of Xu and Wang (2014). See lib/optimize/bilevel.
import {
  choosesWholeNumbers,
  convexOnEquations,
  feasiblePoint,
  frameOf,
  isConvexInOwn,
  isLate,
  linkingVariables,
  loadSolvers,
  ownPart,
  type Player,
  type Region,
  relaxed,
  scalePoint,
  scaleQuadratic,
  scaleRegion,
  type Scaling,
  scalingNear,
  solveBilevel,
  unscalePoint,
} from '../../optimize';
import { magnitudeOf, normalised, times } from '../../common/quadratic';
import { expanded } from '../../problem/expanded';
import { ruleRowsOf } from '../../problem/rules';
import type { Problem } from '../../problem/types';
import { costOf, type Costs, costsOf } from '../costs';
import { regionOf } from '../region/region';
import { meetsRows } from '../proof';
import { outcomesAt } from '../score';
import { toPoint, toVector } from '../points';
import { checkRulesOnRatios } from '../analysis/divisors';
import { stakesAt } from '../analysis/stakes';
import { PROVED_BEST } from '../tolerances';
import type { SearchOptions, Stackelberg } from '../types';

const TIME_LIMIT_MS = 30_000;
const FINER_FRAMES = 3;
/** A frame is too coarse if a goal's terms in it are this many times what is at stake for it. */
const COARSE = 100;
const UNCONFIRMED = 'The search ended before it found an outcome that it could confirm.';
const NO_SINGLE_OBJECTIVE =
  'A party’s reply can be predicted only if it has one goal, which is linear or quadratic. Give today’s plan, to say what happens with no agreement.';
const MORE_LEVELS =
  'Replies can be predicted only between two levels, and this organisation has more. Give today’s plan, to say what happens with no agreement.';
const HAS_EXTREMES =
  'A party’s reply can be predicted only if goals and rules have no max, min or abs. Give today’s plan, to say what happens with no agreement.';

/** What happens with no agreement: the upper level decides first, knowing how the lower levels will reply. */
export async function stackelberg(
  problem: Problem,
  options: SearchOptions = {},
): Promise<Stackelberg> {
  if (!hasTwoLevels(problem)) return unavailable(MORE_LEVELS);
  if (!hasOnePolynomialEach(problem)) return unavailable(NO_SINGLE_OBJECTIVE);
  if (problem.extremes.length > 0) return unavailable(HAS_EXTREMES);
  await loadSolvers();
  checkRulesOnRatios(problem);
  const deadline = performance.now() + (options.timeLimitMs ?? TIME_LIMIT_MS);
  const unscaled = costsOf(problem);
  const search = { deadline, onProgress: options.onProgress };
  let scaling = unscaled.scaling;
  let outcome = outcomeIn(problem, scaling, search);
  // As with a best, only the answer shows whether its frame was fine enough: see optimize/prepare/frame.ts.
  for (let pass = 0; outcome.point; pass++) {
    const x = toVector(problem, outcome.point);
    const finer = finerScaling(problem, unscaled, scaling, x);
    if (!finer) break;
    const again = pass < FINER_FRAMES && !isLate(deadline) && outcomeIn(problem, finer, search);
    if (!again || !again.point) return { ...outcome, proved: false };
    [scaling, outcome] = [finer, again];
  }
  return outcome;
}

function hasTwoLevels({ file, parties }: Problem): boolean {
  const top = parties.find(({ level }) => level === 'upper')!.id;
  return expanded(file).parties.every(({ reportsTo = top }) => reportsTo === top);
}

function hasOnePolynomialEach({ parties, goals }: Problem): boolean {
  const hasOne = (id: string): boolean => goals.filter(({ party }) => party === id).length === 1;
  return (
    parties.every(({ id }) => hasOne(id)) && goals.every(({ objective }) => objective.polynomial)
  );
}

/** Null if `scaling` shows every goal's outcome at `x` clearly, or if no other would do better. */
function finerScaling(
  problem: Problem,
  unscaled: Costs,
  scaling: Scaling,
  x: number[],
): Scaling | null {
  const stakes = stakesAt(
    problem,
    unscaled,
    unscaled.costs.map(() => x),
  ).map(({ tolerance }) => tolerance / PROVED_BEST);
  const costs = unscaled.costs.map(({ numerator }) => numerator);
  const coarsenessOf = (candidate: Scaling): number => {
    const { functions, sizes } = frameOf(candidate, unscaled.region, costs);
    const y = scalePoint(candidate, x);
    return Math.max(...functions.map((q, i) => (sizes[i] * (1 + magnitudeOf(q, y))) / stakes[i]));
  };
  const coarseness = coarsenessOf(scaling);
  if (coarseness <= COARSE) return null;
  const mattering = costs.map((cost, i) => times(cost, 1 / stakes[i]));
  const finer = scalingNear(unscaled.region, x, mattering);
  return coarsenessOf(finer) < coarseness / 2 ? finer : null;
}

function outcomeIn(
  problem: Problem,
  scaling: Scaling,
  { deadline, onProgress }: Pick<SearchOptions, 'onProgress'> & { deadline: number },
): Stackelberg {
  const { parties, goals, variables, constraints } = problem;
  const leader = parties.find(({ level }) => level === 'upper')!;
  const upper = goals.findIndex(({ party }) => party === leader.id);

  const unscaled = regionOf(problem);
  const costs = goals.map((goal) => costOf(goal).numerator);
  const region = scaleRegion(scaling, unscaled);
  const scaledCosts = costs.map((cost) => scaleQuadratic(scaling, cost));
  if (!feasiblePoint(relaxed(region))) {
    return { status: 'infeasible', reason: 'No decision meets all of the constraints.' };
  }

  const rules = ruleRowsOf(constraints);
  const bindsFollowers = (row: number): boolean =>
    constraints[rules[row].constraint].owner !== leader.id;
  const theirs: Region = { ...region, rows: region.rows.filter((_, row) => bindsFollowers(row)) };
  const followers: Player[] = [];
  for (const [i, { party, name, sense }] of goals.entries()) {
    const chosen = variables.flatMap(({ owner, min, max }, j) =>
      owner === party && min < max ? [j] : [],
    );
    if (i === upper || chosen.length === 0) continue;
    const follower = {
      objective: ownPart({ objective: scaledCosts[i], variables: chosen }),
      variables: chosen,
    };
    if (!choosesWholeNumbers(region, follower) && !isConvexInOwn(theirs, follower)) {
      const shape = sense === 'maximize' ? 'concave' : 'convex';
      return unavailable(
        `The objective of ${name} is not ${shape} in its own variables, so its reply can’t be predicted.`,
      );
    }
    followers.push(follower);
  }

  const objective = normalised({ ...convexOnEquations(region, scaledCosts[upper]), constant: 0 });
  const isWhole = followers.some((follower) => choosesWholeNumbers(region, follower));
  const obstacle = isWhole && whyNoWholeReply(problem, theirs, followers);
  if (obstacle) return unavailable(obstacle);
  const report = (fraction: number): void =>
    onProgress?.({ message: 'Working out what happens with no agreement', fraction });
  const outcome = solveBilevel(
    { region, followerRegion: theirs, followers, objective },
    { deadline, onProgress: report },
  );

  switch (outcome.status) {
    case 'optimal': {
      const x = unscalePoint(scaling, outcome.x, unscaled);
      if (!meetsRows(unscaled, x, scaling)) return unavailable(UNCONFIRMED);
      const values = outcomesAt(problem, x);
      return { status: 'found', point: toPoint(problem, x), values, proved: outcome.proved };
    }
    case 'infeasible':
      return {
        status: 'infeasible',
        reason: `Whatever ${leader.name} decides, a lower level either has no best reply or replies in a way that breaks a constraint.`,
      };
    case 'unbounded':
      return unavailable(
        `By deciding first, ${leader.name} could do better without limit. A variable needs a min or a max.`,
      );
    case 'unfinished':
      return unavailable(UNCONFIRMED);
  }
}

/** Beyond these limits there may be no outcome at all, or only ever better ones. */
function whyNoWholeReply(
  { variables }: Problem,
  theirs: Region,
  followers: Player[],
): string | null {
  if (followers.length > 1)
    return 'Several lower levels decide, and some in whole numbers, so they may never settle on replies to each other.';
  const loose = linkingVariables(theirs, followers[0]).find((j) => !variables[j].type);
  if (loose === undefined) return null;
  const { name, label = name } = variables[loose];
  return `The lower level decides in whole numbers, and its choice depends on “${label}”, which can be any number. The upper level may then have no best choice.`;
}

function unavailable(reason: string): Stackelberg {
  return { status: 'unavailable', reason };
}
