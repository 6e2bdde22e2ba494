import type { ReactNode } from 'react';
import { actorOf } from '@/lib/display/describe-entry';
import { givesText } from '@/lib/display/effects';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import { useRoom } from '../context';
import type { Entries } from './use-entries';
import { useDifference } from './use-difference';

/** Floats while a new round's changes are out of sight. The announcer reads out the same, and it takes no click. */
export function NewRound({ since, recent }: { since: number; recent: Entries }): ReactNode {
  const room = useRoom();
  const { round, you } = room.view;
  const difference = useDifference(round, suggestedIn(round), since);
  const made = recent.entries.find((entry) => 'round' in entry);
  const offer =
    made?.type === 'propose' &&
    made.offered &&
    `${actorOf(made, room)} offers a plan that ${givesText(room, you.seat, { plan: made.offered, priorities: round.priorities })}.`;
  const isOnlyAnOffer = offer && !round.makers && since === round.number - 1;
  return (
    <p
      aria-hidden
      className="pointer-events-none fixed inset-x-3 bottom-3 z-20 mx-auto w-fit max-w-xl rounded-lg border border-warn bg-warn-soft px-3 py-2 text-[13px] shadow-float"
    >
      <strong className="font-semibold">Round {round.number} is new.</strong>{' '}
      {!isOnlyAnOffer && difference?.effect && `${difference.lead}: ${difference.effect}. `}
      {offer}
    </p>
  );
}
