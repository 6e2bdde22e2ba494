import { offersOnShow, proposalIn } from '@/lib/display/offers';
import type { Point } from '@/lib/problem/types';
import type { DisplayGoal, DisplayModel } from '@/lib/display/display-model';
import type { KnownOutcomes, ShownRound, State, View } from '@/lib/negotiation/types';
import type { MarkKind } from './plot/marks';
import { atIdealOf, noDealIn } from '@/lib/display/outcomes';

/** A named plan to mark on a chart. */
export interface Landmark extends KnownOutcomes {
  name: string;
  kind: MarkKind;
  /** The chart of decisions leaves out a landmark that has none. */
  point?: Point;
}

/** The plans that have a card in the room, or the agreed one alone. */
export function planLandmarks(
  round: ShownRound,
  display: DisplayModel,
  { agreement, acceptances }: Partial<Pick<State, 'agreement' | 'acceptances'>>,
): Landmark[] {
  if (agreement?.round === round.number)
    return [{ ...proposalIn(round, agreement.proposal), name: 'Agreement', kind: 'agreement' }];
  return offersOnShow(round, display, acceptances).map(({ name, suggested, lead }) => ({
    ...lead,
    name,
    kind: suggested ? 'suggested' : 'proposal',
  }));
}

export function noAgreementLandmarks(version: Pick<View, 'stackelberg'>): Landmark[] {
  const noDeal = noDealIn(version);
  const name = version.stackelberg?.today ? 'Today' : 'No deal';
  return noDeal ? [{ ...noDeal, name, kind: 'no-agreement' }] : [];
}

export function idealLandmarks(goals: DisplayGoal[]): Landmark[] {
  return goals.map((goal) => ({
    ...atIdealOf(goal, goals),
    name: `Ideal for ${goal.name}`,
    kind: goal.party.mark,
    point: goal.kind === 'open' ? goal.point : undefined,
  }));
}

export function fullName({ name, kind }: Landmark): string {
  return kind === 'suggested' ? `${name} (suggested)` : name;
}
