import { offersOnShow, proposalIn } from '@/lib/display/offers';
import type { Analysis, ByParty, Stackelberg } from '@/lib/fgp/types';
import type { Point, Problem } from '@/lib/problem/types';
import type { DisplayParty } from '@/lib/display/display-model';
import type { ShownRound, State } from '@/lib/negotiation/types';
import type { MarkKind } from './plot/marks';
import { STAND_IN } from '@/lib/display/stand-ins';

/** A named plan to mark on a chart. */
export interface Landmark {
  name: string;
  kind: MarkKind;
  values: ByParty;
  /** The chart of decisions leaves out a landmark that has none. */
  point?: Point;
}

/** The plans that have a card in the room, or the agreed one alone. */
export function planLandmarks(
  round: ShownRound,
  parties: DisplayParty[],
  { agreement, acceptances }: Partial<Pick<State, 'agreement' | 'acceptances'>>,
): Landmark[] {
  if (agreement?.round === round.number) {
    const { values, point } = proposalIn(round, agreement.proposal);
    return [{ name: 'Agreement', kind: 'agreement', values, point }];
  }
  return offersOnShow(round, parties, acceptances).map(
    ({ name, suggested, lead: { values, point } }) => ({
      name,
      kind: suggested ? 'suggested' : 'proposal',
      values,
      point,
    }),
  );
}

export function noAgreementLandmarks(stackelberg: Stackelberg | null): Landmark[] {
  if (!stackelberg?.values) return [];
  return [
    {
      name: stackelberg.today ? 'Today' : 'No deal',
      kind: 'no-agreement',
      values: stackelberg.values,
      point: stackelberg.point,
    },
  ];
}

export function idealLandmarks({ parties }: Problem, analysis: Analysis): Landmark[] {
  const outcomeAt = (r: number, i: number): number => {
    const { hidden } = analysis.parties[i];
    return hidden ? STAND_IN.best * hidden.satisfactionAtIdeals[r] : analysis.payoff[r][i];
  };
  return parties.map(({ name }, r) => ({
    name: `Ideal for ${name}`,
    kind: r,
    values: Object.fromEntries(parties.map(({ id }, i) => [id, outcomeAt(r, i)])),
    point: analysis.parties[r].hidden ? undefined : analysis.parties[r].point,
  }));
}

export function fullName({ name, kind }: Landmark): string {
  return kind === 'suggested' ? `${name} (suggested)` : name;
}
