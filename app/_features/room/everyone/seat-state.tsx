// Who holds a seat, whether they are here, and what they have accepted or sealed.
import clsx from 'clsx';
import { Bot, Check, Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { own } from '@/lib/common/own-keys';
import type { DisplayParty } from '@/lib/display/display-model';
import { proposalIn } from '@/lib/display/offers';
import { sharedHolderText } from '@/lib/display/several-seats';
import { samePoint } from '@/lib/fgp/points';
import { proposalName } from '@/lib/fgp/proposals/names';
import { statedRule } from '@/lib/negotiation/automated/rule';
import { partiesOf } from '@/lib/negotiation/model';
import type { Person } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { useOnShow } from '../on-show';

const LINE = 'flex items-center gap-1.5 text-xs text-muted';
const MARK = 'flex items-center gap-0.5 font-medium [&_svg]:size-3 [&_svg]:shrink-0';

function Holder({ person }: { person: Person }): ReactNode {
  const { view, connected } = useRoom();
  if (person.automated) {
    return (
      <span title={statedRule(person.automated)} className="flex min-w-0 items-center gap-1">
        <Bot aria-hidden className="size-3 shrink-0" />
        <span className="truncate">Automated, {person.automated}</span>
      </span>
    );
  }
  const isHere = person.id === view.you.id || view.online.includes(person.id);
  const presence = isHere ? 'here' : 'away';
  return (
    <span
      title={`${person.name}${connected ? `, ${presence}` : ''}`}
      className="flex min-w-12 flex-1 items-center gap-1 max-w-fit"
    >
      {connected && (
        <span
          role="img"
          aria-label={presence}
          className={clsx(
            'size-1.5 shrink-0 rounded-full',
            isHere ? 'bg-good' : 'border border-edge',
          )}
        />
      )}
      <span className="truncate">{person.name}</span>
    </span>
  );
}

/** Names the plan, unless it is the one on show. */
function Accepted({ party }: { party: DisplayParty }): ReactNode {
  const { view, parties } = useRoom();
  const { kind, plan } = useOnShow();
  const id = own(view.acceptances, party.id);
  if (!id) return null;
  const isOnShow =
    kind === 'present' && plan && samePoint(plan.point, proposalIn(view.round, id).point);
  const name = proposalName(id, parties);
  return (
    <span
      title={`Accepted ${name}`}
      className={clsx(MARK, 'min-w-0', isOnShow ? 'text-good' : 'text-accent')}
    >
      <Check aria-hidden strokeWidth={3} />
      <span className="truncate">
        <span className={clsx(!isOnShow && 'sr-only')}>Accepted</span>{' '}
        <span className={clsx(isOnShow && 'sr-only')}>{name}</span>
      </span>
    </span>
  );
}

function SharedHolder({ party }: { party: DisplayParty }): ReactNode {
  const room = useRoom();
  const text = sharedHolderText(room.view, room, party.id);
  if (!text) return null;
  const { id } = own(room.view.seats, party.id)!;
  return (
    <span title={text} className="shrink-0">
      <span aria-hidden>({partiesOf(room.view, id).length} seats)</span>
      <span className="sr-only">{text}</span>
    </span>
  );
}

export function SeatState({ party }: { party: DisplayParty }): ReactNode {
  const { view } = useRoom();
  const holder = own(view.seats, party.id);
  return (
    <p className={LINE}>
      {holder ? <Holder person={holder} /> : 'Empty seat'} <SharedHolder party={party} />{' '}
      <Accepted party={party} />{' '}
      {view.sealed.includes(party.id) && (
        <span className={clsx(MARK, 'text-accent')}>
          <Lock aria-hidden /> Sealed
        </span>
      )}
    </p>
  );
}

/** For a row that stands for several parties. */
export function GroupState({ members }: { members: DisplayParty[] }): ReactNode {
  const { acceptances, sealed } = useRoom().view;
  const accepting = members.filter(({ id }) => own(acceptances, id)).length;
  const sealing = members.filter(({ id }) => sealed.includes(id)).length;
  return (
    <p
      title="Its figures are those of its worst-served party"
      className="truncate text-xs text-muted"
    >
      {members.length > 1 && `Worst of ${members.length}, `}
      <span className={clsx(accepting > 0 && 'font-medium text-good')}>{accepting} accepted</span>
      {sealing > 0 && `, ${sealing} sealed`}
    </p>
  );
}
