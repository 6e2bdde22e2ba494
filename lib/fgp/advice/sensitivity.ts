// Which of a party's bounds hold back `recommended`, the closer of the paper's models. For a bound b on xⱼ,
//   rate = −∂(achievement) / ∂b, in the direction of loosening,
// is the reduced cost of xⱼ in the model's LP. It only ranks the bounds: each outcome comes from solving again.
// Whole numbers have no duals, so their rate comes from solving again too.
import { sum } from '../../common/arithmetic';
import type { Bounds, Problem } from '../../problem/types';
import { openModels } from '../round/open-models';
import { narrow } from '../round/preferences';
import { openRounds } from '../round/round';
import { membership } from '../score';
import { scaledProblemOf, type ScaledProblem } from '../round/scaled-problem';
import { TIE } from '../tolerances';
import type { Analysis, ModelId, Proposal, RoundResult, RoundSolver } from '../types';
import {
  endsOf,
  mostTried,
  moved,
  NOTICEABLE,
  ON_END,
  overshoot,
  roundedPast,
  type End,
} from './bound-ends';
import type { HeldBound, Loosening, Recommendation, Sensitivity } from './types';

interface Suspect {
  end: End;
  dual: number;
  model: ModelId;
}

/** Keeps the duals in the ranking where the freed proposal crosses no end. */
const LEAST_OVERSHOOT = 1e-3;

/** Which of a party's bounds hold the recommended proposal back, and what loosening them would bring. */
export async function sensitivity(
  problem: Problem,
  analysis: Analysis,
  bounds: Bounds,
  partyId: string,
): Promise<Sensitivity> {
  const rounds = await openRounds(problem, analysis);
  try {
    return examine(scaledProblemOf(problem, analysis), rounds, bounds, partyId);
  } finally {
    rounds.dispose();
  }
}

function examine(
  scaledProblem: ScaledProblem,
  rounds: RoundSolver,
  bounds: Bounds,
  partyId: string,
): Sensitivity {
  const solveWith = (changes: Bounds): RoundResult =>
    rounds.solve({ ...bounds, ...changes }, { modelsOnly: true });
  const current = solveWith({});
  const now = recommendationOf(current);
  const mine = endsOf(scaledProblem.problem, bounds).filter(
    ({ column }) => scaledProblem.problem.variables[column].owner === partyId,
  );
  if (!now || mine.length === 0) return { now, held: [], together: null, untried: 0 };

  const solveWithout = (ends: End[]): RoundResult => solveWith(moved(bounds, ends, () => null));
  /** Moves the ends just past where the recommendation goes without them, then solves the round that this would make. */
  const loosen = (ends: End[], freed: RoundResult): (Loosening & { round: RoundResult }) | null => {
    const goal = recommended(freed);
    const crossed = ends.filter(
      (end) => goal && overshoot(scaledProblem, end, goal.point) > ON_END,
    );
    if (!goal || crossed.length === 0) return null;
    const changes = moved(bounds, crossed, (end) =>
      roundedPast(scaledProblem, end, goal.point[end.variable]),
    );
    const round = solveWith(changes);
    const outcome = recommendationOf(round);
    return outcome && gains(scaledProblem, now, outcome).some((gain) => gain > NOTICEABLE)
      ? { bounds: changes, outcome, round }
      : null;
  };

  const allFreed = solveWithout(mine);
  const binding = scaledProblem.whole
    ? rankCrossed(scaledProblem, mine, now.model, allFreed)
    : rankBinding(scaledProblem, bounds, mine, current, allFreed);
  const tried = binding.slice(0, mostTried(scaledProblem.problem));
  const held = tried.flatMap(({ end, dual, model }): HeldBound[] => {
    const loosening = loosen([end], solveWithout([end]));
    if (!loosening) return [];
    const { variable, side, value } = end;
    const { round, bounds: changes, outcome } = loosening;
    const loosenTo = changes[variable][side === 'low' ? 0 : 1]!;
    // At a degenerate corner, a dual can promise a fall that never comes, or miss one that does.
    const fall = proposalOf(current, model)!.achievement! - proposalOf(round, model)!.achievement!;
    const rate = fall > TIE ? Math.max(dual, fall / Math.abs(loosenTo - value)) : 0;
    return [{ variable, side, value, loosenTo, rate, model, bounds: changes, outcome }];
  });
  const total = ({ outcome }: Loosening): number => sum(gains(scaledProblem, now, outcome));
  held.sort((a, b) => total(b) - total(a));

  const all = loosen(mine, allFreed);
  const addsSomething = all && held.every((one) => total(all) > total(one) + NOTICEABLE);
  return {
    now,
    held,
    together: addsSomething ? { bounds: all.bounds, outcome: all.outcome } : null,
    untried: binding.length - tried.length,
  };
}

/** A bound on whole numbers can cut off a distant optimum, so the suspects are those that the freed plan crosses. */
function rankCrossed(
  scaledProblem: ScaledProblem,
  ends: End[],
  model: ModelId,
  allFreed: RoundResult,
): Suspect[] {
  const goal = recommended(allFreed);
  const past = (end: End): number => (goal ? overshoot(scaledProblem, end, goal.point) : 0);
  return ends
    .filter((end) => past(end) > ON_END)
    .sort((a, b) => past(b) - past(a))
    .map((end) => ({ end, dual: 0, model }));
}

/** The ends that either model sits on: those with the largest duals first, then those that only settle a tie. */
function rankBinding(
  scaledProblem: ScaledProblem,
  bounds: Bounds,
  ends: End[],
  current: RoundResult,
  allFreed: RoundResult,
): Suspect[] {
  const models = openModels(scaledProblem);
  const optima = models.solve(narrow(scaledProblem, bounds).region) ?? [];
  models.dispose();
  const byRelevance = optima.toSorted(
    (a, b) => Number(b.id === current.recommended) - Number(a.id === current.recommended),
  );
  const goal = recommended(allFreed);
  return ends
    .flatMap((end) => {
      const on = byRelevance.find(
        ({ id }) => overshoot(scaledProblem, end, proposalOf(current, id)!.point) > -ON_END,
      );
      if (!on) return [];
      const dual = Math.max(0, on.lp.columnDuals[end.column] * (end.side === 'low' ? 1 : -1));
      const weight =
        (dual + TIE) *
        (LEAST_OVERSHOOT + Math.max(0, goal ? overshoot(scaledProblem, end, goal.point) : 0));
      return [{ end, dual: dual / scaledProblem.scaling.unit[end.column], model: on.id, weight }];
    })
    .sort((a, b) => b.weight - a.weight);
}

function proposalOf({ proposals }: RoundResult, id: ModelId | null): Proposal | undefined {
  return proposals.find((proposal) => proposal.id === id);
}

function recommended(round: RoundResult): Proposal | undefined {
  return proposalOf(round, round.recommended);
}

function recommendationOf(round: RoundResult): Recommendation | null {
  const proposal = recommended(round);
  if (!proposal) return null;
  const { values, memberships, linearMemberships, l2 } = proposal;
  return {
    model: round.recommended!,
    status: round.status,
    values,
    memberships,
    linearMemberships,
    l2,
  };
}

/** In unclipped μ, so that a gain counts even for a party that stays below its worst. */
function gains(
  { problem, analysis }: ScaledProblem,
  before: Recommendation,
  after: Recommendation,
): number[] {
  return problem.parties.map((party, i) => {
    const at = ({ values }: Recommendation): number =>
      membership(party, analysis.parties[i], values[party.id]);
    return at(after) - at(before);
  });
}
