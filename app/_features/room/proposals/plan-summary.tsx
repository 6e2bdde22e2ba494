import clsx from 'clsx';
import type { ReactNode } from 'react';
import { hidesBounds } from '@/app/_shared/display/from-view';
import { betterOffers, type Offer } from '@/lib/display/offers';
import { gain } from '@/lib/display/outcomes';
import type { ShownRound } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { aimOf } from './aims';
import { problemNotes, roundNote } from './notes';

interface PlanProps {
  offer: Offer;
  round: ShownRound;
}

/** A plan's name and its aim. */
export function PlanSummary({ offer: { name, lead }, round }: PlanProps): ReactNode {
  const { brief, full } = aimOf(lead, round);
  return (
    <div className="text-muted">
      <h3 className="inline text-sm font-semibold text-ink">{name}</h3>{' '}
      <span title={`It ${full}`}>· {brief}.</span>
      {!lead.proved && <span className="text-warn"> Best found, not proved.</span>}
    </div>
  );
}

export function BeatenNote({ offer, round }: PlanProps): ReactNode {
  const room = useRoom();
  const better = betterOffers(offer, round, room).at(0);
  if (!better) return null;
  const gainers = room.goals.filter((goal) => gain(goal, offer.lead, better.lead) > 0);
  const some = gainers.length === 1 ? gainers[0].name : 'some';
  return (
    <p className="text-warn">
      {better.lead.id === 'improved' ? 'Another plan, Improved,' : better.name} is better for{' '}
      {gainers.length === room.goals.length ? 'everyone' : `${some}, and worse for nobody`}.
    </p>
  );
}

/** The weightiest note on the round or the problem. The comparison has them all. */
export function FirstNote({
  round,
  isCrowded,
}: {
  round: ShownRound;
  isCrowded?: boolean;
}): ReactNode {
  const { view, goals } = useRoom();
  const amiss = roundNote(round, goals, hidesBounds(view));
  const note = amiss ?? (isCrowded ? undefined : problemNotes(goals).at(0));
  return (
    note && (
      <p
        title={note}
        className={clsx(isCrowded ? 'lg:line-clamp-1' : 'lg:line-clamp-2', !amiss && 'text-muted')}
      >
        {note}
      </p>
    )
  );
}
