import { Eye } from 'lucide-react';
import type { ReactNode } from 'react';
import { list } from '@/lib/common/wording';
import type { OpenGoal } from '@/lib/display/display-model';
import type { Preview } from '@/lib/negotiation/types';
import { boundsThatShow, demandThatShows } from '../bounds/bounds-that-show';
import type { WhatIf } from '../bounds/use-what-if';
import { type RoomState, useRoom } from '../context';
import { readQuantity } from '../demands/read-demands';
import { hasSealed } from '../sealing/seals';
import { useAsks } from './asks-context';
import { type Ask, asksIn, type AsksByKey, demandOf, intervalOn } from './draft';
import { askText, isPrivateAsk } from './subject';

const MOST_NAMED = 2;

/** Just the ends that a plan would stop at. */
function whatShows(ask: Ask, sent: AsksByKey, room: RoomState, whatIf: Partial<Preview>): Ask[] {
  const { view, variable } = room;
  if (ask.kind === 'bound')
    return boundsThatShow([variable(ask.on)], { [ask.on]: ask.interval }, view.round, whatIf).map(
      ({ interval }) => ({ ...ask, interval }),
    );
  const quantity = readQuantity(view, ask.on);
  if ('fault' in quantity) return [];
  const before = demandOf({ ...ask, interval: intervalOn(ask, sent) });
  const shown = demandThatShows(demandOf(ask), before, quantity.valuesAt, view.round, whatIf);
  return shown ? [...asksIn({}, [shown]).values()] : [];
}

export function WalkAwayLink({
  goal,
  children,
}: {
  goal?: OpenGoal;
  children: ReactNode;
}): ReactNode {
  const room = useRoom();
  const { open } = useAsks();
  return (
    <button
      type="button"
      className="link"
      disabled={!room.canAct || hasSealed(room)}
      onClick={() => open({ kind: 'walk-away', goal })}
    >
      {children}
    </button>
  );
}

/** Before private asks are sent: those that the others could then read off the plans. */
export function ReadableWarning({
  changes,
  whatIf,
}: {
  changes: Ask[];
  whatIf: WhatIf | null;
}): ReactNode {
  const room = useRoom();
  const { sent } = useAsks().mine;
  const party = room.me!.id;
  const named = changes
    .filter((ask) => isPrivateAsk(room, party, ask))
    .flatMap((ask) => whatShows(ask, sent, room, (whatIf?.upToDate && whatIf.preview) || {}))
    .map((ask) => askText(ask, room, party));
  return (
    <div role="status" aria-label="What the others could read" className="empty:sr-only">
      {named.length > 0 && (
        <p className="flex gap-1.5 text-xs text-warn">
          <Eye aria-hidden className="mt-px size-3.5 shrink-0" />
          <span>
            The others could read {list(named, 'and', MOST_NAMED)} off the plan. To keep a figure
            secret, <WalkAwayLink>use your walk-away</WalkAwayLink>.
          </span>
        </p>
      )}
    </div>
  );
}
