import { offersIn } from '@/app/_shared/display/offers';
import type { Analysis, ByParty, RoundResult, Stackelberg } from '@/lib/fgp/types';
import type { Point, Problem } from '@/lib/problem/types';
import type { MarkKind } from './plot/marks';

/** A named decision to mark on a chart. */
export interface Landmark {
  name: string;
  kind: MarkKind;
  values: ByParty;
  /** The chart of decisions leaves out a landmark that has none. */
  point?: Point;
}

/** Proposals at the same point share one landmark, as they share one card in the room. */
export function proposalLandmarks(round: RoundResult): Landmark[] {
  return offersIn(round).map(({ name, recommended, lead: { values, point } }) => ({
    name,
    kind: recommended ? 'recommended' : 'proposal',
    values,
    point,
  }));
}

export function noAgreementLandmarks(stackelberg: Stackelberg | null): Landmark[] {
  if (!stackelberg?.values) return [];
  return [
    { name: 'No deal', kind: 'no-agreement', values: stackelberg.values, point: stackelberg.point },
  ];
}

export function idealLandmarks({ parties }: Problem, analysis: Analysis): Landmark[] {
  return parties.map(({ name }, r) => ({
    name: `Ideal for ${name}`,
    kind: r,
    values: Object.fromEntries(parties.map(({ id }, i) => [id, analysis.payoff[r][i]])),
    point: analysis.parties[r].point,
  }));
}

export function fullName({ name, kind }: Landmark): string {
  return kind === 'recommended' ? `${name} (recommended)` : name;
}
