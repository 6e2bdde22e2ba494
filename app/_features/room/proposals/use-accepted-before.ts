import { useMemo } from 'react';
import { own } from '@/lib/common/own-keys';
import type { DisplayVariable } from '@/lib/display/display-model';
import { type Offer, proposalIn } from '@/lib/display/offers';
import type { Point } from '@/lib/problem/types';
import { useRoom } from '../context';
import { useRound } from '../history/use-round';

/** Solving again can move a decision by this share, which no page shows. */
const SOLVER_NOISE = 1e-7;

function isSamePlan(variables: DisplayVariable[], a: Point, b: Point): boolean {
  return variables.every(({ name, range: [low, high] }) => {
    const value = own(a, name)!;
    return (
      Math.abs(value - own(b, name)!) <= SOLVER_NOISE * (Math.abs(value) + Math.min(1, high - low))
    );
  });
}

/** Which of the present round's plans I had accepted, before a new round cleared that. */
export function useAcceptedBefore(offers: Offer[]): Offer | undefined {
  const { view, variables, canAct } = useRoom();
  const { acceptedBefore, round } = view;
  const earlier = useRound(acceptedBefore?.round ?? -1).data;
  return useMemo(() => {
    if (!canAct || !acceptedBefore || !earlier || earlier.version !== round.version)
      return undefined;
    const { point } = proposalIn(earlier, acceptedBefore.proposal);
    return offers.find(({ lead }) => isSamePlan(variables, point, lead.point));
  }, [offers, variables, canAct, acceptedBefore, earlier, round.version]);
}
