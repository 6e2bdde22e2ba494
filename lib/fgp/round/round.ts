// A round, solved after each change of bounds: the second half of the algorithm in section 7 of Pramanik and Dey (2011).
// ../analysis/analyse.ts has the first. Parley numbers its steps as docs/method.md does, which is not as the paper does.
//
//   Parley's step 5   bounds and demands narrow S      the paper's step 6             preferences.ts, demands.ts
//   Parley's step 6   Model I and Model II             the paper's step 7 and step 8  models.ts
//   Parley's step 7   beyond tolerance, or a deadlock                                 models.ts, deadlock.ts
//   Parley's step 8   the distance L2                  the paper's step 9             ../score.ts
//   Parley's step 9   a tie goes to the least L2                                      ties.ts
//   Parley's step 10  recommend the closer model       the paper's step 9             this file
//
// The paper's step 10 is its end. Parley goes on to Balanced and Improved, in ../proposals.
import { valueOf } from '../../common/quadratic';
import { ratioRounding } from '../../common/ratio';
import { farthestApart, loadSolvers } from '../../optimize';
import type { Bounds, Problem } from '../../problem/types';
import { balanced } from '../proposals/balanced';
import { keyOf, withAsks } from './asks';
import { explainDeadlock } from './deadlock';
import type { Fairest } from '../proposals/fairest';
import { improved } from '../proposals/improved';
import { leastAchievement } from './least-achievement';
import { distanceAt } from './least-distance';
import { achievementAt, type ModelOptimum, type Models, openLinearModels } from './models';
import { refuseFarBounds } from './preferences';
import { meetsRows } from '../proof';
import { planOf, type RoundContext, roundWithin, warmStartsFor } from './round-context';
import { type ScaledProblem, scaledProblemOf, settledPoint } from './scaled-problem';
import { membershipsOf } from '../score';
import { toPoint } from '../points';
import { breakTie, type TieBreak } from './ties';
import {
  AT_LIMIT,
  NO_ACHIEVEMENT,
  PROVED_PROPOSAL,
  SAME_DISTANCE,
  SHARED_POINT,
  TIE,
} from '../tolerances';
import type {
  Analysis,
  Proposal,
  ProposalId,
  RoundOptions,
  RoundResult,
  RoundSolver,
} from '../types';
import { openWholeModels } from './whole-models';
import { breakWholeTie } from './whole-ties';
import { type Sharing, sharingRules } from '../proposals/sharing';

interface SolverState {
  /** Of the demands and priorities that it is for. */
  key: string;
  scaledProblem: ScaledProblem;
  models: Models;
  warmStarts: RoundContext['warmStarts'];
}

export async function openRounds(problem: Problem, analysis: Analysis): Promise<RoundSolver> {
  await loadSolvers();
  return roundsOf(scaledProblemOf(problem, analysis));
}

/** The solvers must be loaded. What they know is kept for as long as the demands and priorities stay the same. */
export function roundsOf(plain: ScaledProblem): RoundSolver {
  const stateOf = (scaledProblem: ScaledProblem, key: string): SolverState => ({
    key,
    scaledProblem,
    models: openModels(scaledProblem),
    warmStarts: warmStartsFor(scaledProblem),
  });
  let state = stateOf(plain, keyOf({}));
  return {
    solve(bounds, options = {}) {
      const key = keyOf(options);
      if (key !== state.key) {
        const next = stateOf(withAsks(plain, options), key);
        state.models.dispose();
        state = next;
      }
      const { scaledProblem, models, warmStarts } = state;
      return playRound(roundWithin(scaledProblem, bounds, warmStarts), models, bounds, options);
    },
    dispose: () => state.models.dispose(),
  };
}

export function openModels(scaledProblem: ScaledProblem): Models {
  return scaledProblem.whole ? openWholeModels(scaledProblem) : openLinearModels(scaledProblem);
}

export async function solveRound(
  problem: Problem,
  analysis: Analysis,
  bounds: Bounds,
  options?: RoundOptions,
): Promise<RoundResult> {
  const rounds = await openRounds(problem, analysis);
  try {
    return rounds.solve(bounds, options);
  } finally {
    rounds.dispose();
  }
}

function playRound(
  round: RoundContext,
  models: Models,
  bounds: Bounds,
  { modelsOnly, walkAways }: RoundOptions,
): RoundResult {
  const { scaledProblem } = round;
  const rules = sharingRules(scaledProblem, walkAways);
  const optima = models.solve(round.region);
  if (!optima) {
    const deadlock = explainDeadlock(scaledProblem, bounds, round);
    return {
      status: 'deadlock',
      proposals: [],
      recommended: null,
      deadlock,
      ...(rules.length > 1 && { meetsWalkAways: false }),
    };
  }

  refuseFarBounds(scaledProblem, round);
  const chosen = chooseAmongOptima(round, optima);
  const proposals = optima.map((model, k) => proposeModel(round, model, chosen[k]));
  const closer = proposals[1].l2 < proposals[0].l2 - SAME_DISTANCE ? 1 : 0;
  const recommended = chosen[closer].y;
  const beyond = modelsOnly
    ? undefined
    : beyondThePaper(round, recommended, chosen[1 - closer].y, rules);
  const result = {
    ...beyond,
    proposals: [...proposals, ...(beyond?.proposals ?? [])],
    recommended: optima[closer].id,
  };
  if (optima[0].cap < Infinity) return { status: 'ok', ...result };
  const past = scaledProblem.problem.goals.filter(
    (_, i) => valueOf(scaledProblem.shortfalls[i], recommended) > 1 + AT_LIMIT / 2,
  );
  return { status: 'beyond-tolerance', ...result, pastLimit: past.map(({ id }) => id) };
}

/** Where one point serves both models, both get that very point. */
function chooseAmongOptima(
  round: RoundContext,
  optima: [ModelOptimum, ModelOptimum],
): [TieBreak, TieBreak] {
  const { scaledProblem } = round;
  function choose(model: ModelOptimum): TieBreak {
    const chosen = (scaledProblem.whole ? breakWholeTie : breakTie)(round, model);
    return { ...chosen, y: settledPoint(scaledProblem, chosen.y) };
  }
  const first = choose(optima[0]);
  // With no shortfall at all, the two models have the same optima.
  if (optima[0].achievement < NO_ACHIEVEMENT) return [first, first];
  const second = choose(optima[1]);

  const serves = (y: number[], { id, achievement }: ModelOptimum, own: number[]): boolean => {
    if (achievementAt(scaledProblem, id, y) > achievement + TIE) return false;
    if (farthestApart(y, own) <= SHARED_POINT.apart) return true;
    return (
      distanceAt(scaledProblem, y) <= distanceAt(scaledProblem, own) * (1 + SHARED_POINT.distance)
    );
  };
  if (serves(first.y, optima[1], second.y)) return [first, { ...second, y: first.y }];
  if (serves(second.y, optima[0], first.y)) return [{ ...first, y: second.y }, second];
  return [first, second];
}

function proposeModel(
  round: RoundContext,
  model: ModelOptimum,
  { y, proved, tied }: TieBreak,
): Proposal {
  const { id, achievement } = model;
  const { unscaled, weights } = round.scaledProblem;
  const x = planOf(round, y);
  const reached = achievementAt({ shortfalls: unscaled.shortfalls, weights }, id, x);
  const tolerance = PROVED_PROPOSAL * Math.max(1, achievement);
  const least = model.search?.bound ?? leastAchievement(round, model);
  const holds = Math.abs(reached - achievement) <= tolerance && achievement <= least + tolerance;
  const proposal = propose(round, id, x, proved && holds);
  return { ...withGap(proposal, achievement - least, tolerance), achievement, tied };
}

/** With no gap, what is left unproved is only the choice among plans that do equally well. */
function withGap(proposal: Proposal, gap: number, tolerance: number): Proposal {
  return proposal.proved || !(gap > tolerance && gap < Infinity) ? proposal : { ...proposal, gap };
}

function beyondThePaper(
  round: RoundContext,
  recommended: number[],
  other: number[],
  rules: Sharing[],
): Pick<RoundResult, 'proposals' | 'meetsWalkAways'> {
  const better = improved(round, recommended);
  const improvedPoint = better ? [sharedPoint(round, better, [other])] : [];
  const known = [recommended, other, ...improvedPoint];
  const fairest = balanced(round, rules, known);
  return {
    proposals: [
      proposeFairest(round, 'balanced', fairest, sharedPoint(round, fairest, known)),
      ...(better ? [proposeFairest(round, 'improved', better, improvedPoint[0])] : []),
    ],
    ...(rules.length > 1 && { meetsWalkAways: fairest.rule === 0 }),
  };
}

export function proposeFairest(
  round: RoundContext,
  id: ProposalId,
  found: Fairest,
  y: number[],
): Proposal {
  const x = planOf(round, y);
  const proposal = propose(round, id, x, found.proved);
  const losses = membershipsOf(round.scaledProblem, proposal.values).map((mu) => 1 - mu);
  const gap = found.gapAt(losses);
  const tolerance = PROVED_PROPOSAL + roundingInLosses(round, x);
  return withGap({ ...proposal, proved: proposal.proved && gap <= tolerance }, gap, tolerance);
}

/** Worked out in the problem's own units, a loss is no more exact than the terms that cancel in it. */
function roundingInLosses(round: RoundContext, x: number[]): number {
  return Math.max(...round.scaledProblem.unscaled.losses.map((loss) => ratioRounding(loss, x)));
}

/** Takes the point of another proposal that satisfies everyone alike, so that accepting either is the same. */
function sharedPoint(
  { scaledProblem }: RoundContext,
  found: Fairest,
  others: number[][],
): number[] {
  return others.find((other) => found.isMatchedBy(scaledProblem.lossesAt(other))) ?? found.y;
}

function propose(round: RoundContext, id: ProposalId, x: number[], proved: boolean): Proposal {
  const { problem, scaling, unscaled, score } = round.scaledProblem;
  return {
    id,
    point: toPoint(problem, x),
    ...score(x),
    proved: proved && meetsRows(unscaled.region, x, scaling),
  };
}
