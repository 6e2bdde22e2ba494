// What a round, an offer or the agreement did, under its entry in the history.
import { type ReactNode, useMemo } from 'react';
import { Badge } from '@/app/_shared/ui/feedback';
import {
  effectOnMe,
  givesText,
  leastSatisfied,
  satisfactionChange,
  satisfactionIn,
  type Scored,
} from '@/lib/display/effects';
import { distanceText } from '@/lib/display/figures';
import { proposalIn } from '@/lib/display/offers';
import { whatChanged } from '@/lib/display/what-changed';
import { planIdOf } from '@/lib/fgp/proposals/names';
import type { ProposalId } from '@/lib/fgp/types';
import type { ShownEntry, ShownFigures, ShownSummary } from '@/lib/negotiation/types';
import { type RoomState, useRoom } from '../context';
import { useOpenRound } from './use-open-round';
import { useRound } from './use-round';

/** With more parties than this, a round names only the least satisfied. */
const MOST_PARTIES_NAMED = 3;

interface LineProps {
  round: number;
  proposal?: ProposalId;
  children: ReactNode;
}

function Line({ round, proposal, children }: LineProps): ReactNode {
  const open = useOpenRound();
  return (
    <p className="text-[13px] tabular-nums">
      <button
        type="button"
        className="link mr-2 min-h-6 font-medium"
        aria-label={`Open ${proposal ? 'the offer of ' : ''}round ${round}`}
        onClick={() => open({ round, proposal })}
      >
        Round {round}
      </button>
      {children}
    </p>
  );
}

function othersText({ parties, me }: RoomState, from: Scored | undefined, to: Scored): string {
  if (parties.length > MOST_PARTIES_NAMED) {
    const least = leastSatisfied(parties, to);
    return `Lowest: ${least.name} ${satisfactionIn(least, to)}`;
  }
  return parties
    .filter((party) => party !== me)
    .map((party) => `${party.name} ${satisfactionChange(party, from, to)}`)
    .join(' · ');
}

function myText(room: RoomState, from: Scored | undefined, to: Scored): string | undefined {
  const { me } = room;
  if (!me) return undefined;
  if (!from) return `The suggested plan ${givesText(room, me.id, to)}.`;
  const effect = effectOnMe(me, from, to);
  return effect ? `Your ${effect}.` : `The same for you, at ${satisfactionIn(me, to)}.`;
}

export function RoundEffect({
  round,
  previous,
}: {
  round: ShownSummary;
  previous: ShownSummary | undefined;
}): ReactNode {
  const room = useRoom();
  const { number, status, suggested, priorities } = round;
  // An amendment changes what the figures mean.
  const earlier = previous?.version === round.version ? previous?.suggested : undefined;
  const from = earlier ? { plan: earlier, priorities: previous?.priorities } : undefined;
  const to = suggested && { plan: suggested, priorities };
  return (
    <Line round={number}>
      {status !== 'ok' && (
        <Badge tone="warn" className="mr-2">
          {status === 'deadlock' ? 'Deadlock' : 'Beyond tolerance'}
        </Badge>
      )}
      {to && (
        <>
          {myText(room, from, to)}{' '}
          <span className="text-muted">
            {othersText(room, from, to)} · L2 {distanceText(to.plan)}
          </span>
        </>
      )}
    </Line>
  );
}

function Gives({ name, ...scored }: Scored & { name: string; plan: ShownFigures }): ReactNode {
  const room = useRoom();
  return (
    <>
      {name} {givesText(room, room.view.you.seat, scored)}.{' '}
      <span className="text-muted">
        {room.me && `${othersText(room, undefined, scored)} · `}L2 {distanceText(scored.plan)}
      </span>
    </>
  );
}

function OfferChanges({ number, proposal }: { number: number; proposal: ProposalId }): ReactNode {
  const room = useRoom();
  const round = useRound(number).data;
  const difference = useMemo(() => {
    const plan = round && proposalIn(round, proposal);
    return round && plan && whatChanged(room.view, room, { round, plan }, undefined);
  }, [room, round, proposal]);
  if (!difference) return null;
  return (
    <p className="text-[13px] text-muted tabular-nums">
      {difference.lead}: {difference.changes || 'no change'}
    </p>
  );
}

interface OfferProps {
  entry: ShownEntry & { type: 'propose' };
  offered: ShownFigures;
  /** Also says how it differs from the suggested plan, for which its round is fetched. */
  inFull: boolean;
}

export function OfferEffect({ entry: { round, seat }, offered, inFull }: OfferProps): ReactNode {
  const proposal = planIdOf(seat!);
  return (
    <>
      <Line round={round.number} proposal={proposal}>
        <Gives name="This offer" plan={offered} priorities={round.priorities} />
      </Line>
      {inFull && <OfferChanges number={round.number} proposal={proposal} />}
    </>
  );
}

export function AgreementEffect(): ReactNode {
  const { round, agreement } = useRoom().view;
  if (!agreement) return null;
  return (
    <Line round={round.number}>
      <Gives
        name="The agreed plan"
        plan={proposalIn(round, agreement.proposal)}
        priorities={round.priorities}
      />
    </Line>
  );
}
