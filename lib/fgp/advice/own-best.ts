// The most that a party could get for all its goals at once, if the others had no say. Its goals may pull against each
// other, so this is Balanced among them alone, from the satisfaction aᵢ that each is to keep.
import { own } from '../../common/own-keys';
import { balanced } from '../proposals/balanced';
import { sharingLoss, sharingSurplus } from '../proposals/sharing';
import { planOf, roundWithin } from '../round/round-context';
import type { ScaledProblem } from '../round/scaled-problem';
import { membershipsAt } from '../score';
import type { ByGoal } from '../types';

/** `from` has each of the party's goals. Where no plan keeps them all, they share the loss. */
export function ownBest(scaledProblem: ScaledProblem, from: ByGoal): ByGoal {
  const { problem, ideals } = scaledProblem;
  const floors = problem.goals.map(({ id }) => own(from, id) ?? -Infinity);
  const isOwn = (i: number): boolean => floors[i] > -Infinity;
  const round = roundWithin(scaledProblem, {});
  const starts = ideals.filter((_, i) => isOwn(i));
  const rules = [sharingSurplus(scaledProblem, floors, null), sharingLoss(scaledProblem, floors)];
  const amongOwn = rules.map((rule) => ({
    ...rule,
    scales: rule.scales.map((scale, i) => (isOwn(i) ? scale : 0)),
  }));
  const reached = membershipsAt(scaledProblem, planOf(round, balanced(round, amongOwn, starts).y));
  return Object.fromEntries(
    problem.goals.flatMap(({ id }, i) => (isOwn(i) ? [[id, reached[i]]] : [])),
  );
}
