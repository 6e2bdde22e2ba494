import { RefreshCw, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { askedIn } from '@/lib/display/demands';
import { IconButton } from '@/app/_shared/ui/button';
import { useNarrowerThan } from '@/app/_shared/client/use-screen';
import { own } from '@/lib/common/own-keys';
import { partySatisfactionText } from '@/lib/display/party-satisfaction';
import { suggestedIn } from '@/lib/fgp/proposals/suggested';
import type { ShownRound } from '@/lib/negotiation/types';
import { useRoom, type RoomState } from './context';
import { satisfactionChange } from './satisfaction-change';

export interface RoundChange {
  /** The round that was on screen before. */
  before: ShownRound;
  /** I had accepted one of its plans. */
  cleared: boolean;
  dismiss: () => void;
}

/** Set from when a new round replaces the one on screen until I dismiss it or accept. */
export function useRoundChange(): RoundChange | null {
  const { view, me } = useRoom();
  const oneColumn = useNarrowerThan('lg');
  const accepted = me !== undefined && own(view.acceptances, me.id) !== undefined;
  const [shown, setShown] = useState({ round: view.round, accepted });
  const [change, setChange] = useState<Omit<RoundChange, 'dismiss'> | null>(null);

  if (shown.round.number !== view.round.number) {
    // Beside the form, my own round is in sight and no surprise.
    const expected =
      !oneColumn && view.round.by === me?.id && view.round.number === shown.round.number + 1;
    setChange(expected ? null : { before: shown.round, cleared: shown.accepted && !accepted });
    setShown({ round: view.round, accepted });
  } else if (shown.accepted !== accepted) {
    setChange(null);
    setShown({ round: view.round, accepted });
  }
  return change && { ...change, dismiss: () => setChange(null) };
}

function effectOnMe({ view, me }: RoomState, before: ShownRound): string {
  // An amendment changes what 100% is.
  const from = before.version === view.round.version ? suggestedIn(before) : undefined;
  const to = suggestedIn(view.round);
  if (!to) return `The ${askedIn(view.round)} clash.`;
  if (!me) return 'The proposals are new.';
  const { priorities } = view.round;
  const same =
    from &&
    partySatisfactionText(me, from, before.priorities) ===
      partySatisfactionText(me, to, priorities);
  return `Your satisfaction${same ? ' stays at' : ':'} ${satisfactionChange(me, from, to, priorities, before.priorities)}.`;
}

/** The Announcer reads the same out, so this is no live region. */
export function RoundNotice({ before, cleared, dismiss }: RoundChange): ReactNode {
  const room = useRoom();
  const { number, by, version } = room.view.round;
  return (
    <div
      role="group"
      aria-label="New round"
      className="flex min-h-9 items-center gap-2 rounded-lg border border-warn bg-warn-soft pl-3 text-[13px] max-lg:shadow-float"
    >
      <RefreshCw aria-hidden className="size-4 shrink-0 text-warn" />
      <p className="min-w-0 flex-1 py-1">
        <a href="#proposals" className="link">
          Round {number}
        </a>
        {by === null
          ? before.version === version
            ? ', by the facilitator'
            : ', after an amendment'
          : `, by ${by === room.me?.id ? 'you' : room.party(by).name}`}
        . <strong className="font-semibold">{effectOnMe(room, before)}</strong>
        {cleared && ' Your acceptance is cleared.'}
      </p>
      <IconButton icon={X} label="Dismiss the new round’s notice" onClick={dismiss} />
    </div>
  );
}
