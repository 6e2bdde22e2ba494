import type { ReactNode } from 'react';
import { type DisplayVariable, subject } from '@/lib/display/display-model';
import { acceptorsOf, type Offer, offersIn, proposalIn } from '@/lib/display/offers';
import { Button } from '@/app/_shared/ui/button';
import { Notice } from '@/app/_shared/ui/feedback';
import { own } from '@/lib/common/own-keys';
import type { Point } from '@/lib/problem/types';
import { useRoom } from '../context';
import { useRound } from '../history/use-round';
import { isWorseThanWalkAway } from '../position/walk-away';
import { useReadyToAccept } from './use-ready-to-accept';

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

/** The plan of this round that I had accepted before a new round cleared that, if it is still one that I would take. */
export function useOfferAcceptedBefore(): Offer | undefined {
  const room = useRoom();
  const { view, parties, variables, canAct } = room;
  const { acceptedBefore, round } = view;
  const earlier = useRound(acceptedBefore?.round ?? -1).data;
  if (!canAct || !acceptedBefore || !earlier || earlier.version !== round.version) return undefined;
  const { point } = proposalIn(earlier, acceptedBefore.proposal);
  return offersIn(round, parties).find(
    ({ lead }) => isSamePlan(variables, point, lead.point) && !isWorseThanWalkAway(room, lead),
  );
}

export function AcceptAgain({ offer }: { offer: Offer }): ReactNode {
  const { view, parties, live } = useRoom();
  const ready = useReadyToAccept();
  const acceptors = acceptorsOf(offer, parties, view.acceptances);
  const isFinal = acceptors.length === parties.length - 1;
  const button = (
    <Button
      size="sm"
      className="-my-1"
      disabled={!ready}
      onClick={() =>
        live.send({ type: 'accept', round: view.round.number, proposal: offer.lead.id })
      }
    >
      Accept it again{isFinal && ', and agree'}
    </Button>
  );
  return (
    <Notice title={`${offer.name} is the very plan that you had accepted.`} actions={button}>
      {acceptors.length > 0 && `${subject(acceptors, 'has', 'have')} accepted it.`}
    </Notice>
  );
}
