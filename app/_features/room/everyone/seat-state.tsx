// Who holds a seat, whether they are here, and what they have answered or sealed.
import clsx from 'clsx';
import { Bot, Check, Lock, X } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { own } from '@/lib/common/own-keys';
import type { DisplayParty } from '@/lib/display/display-model';
import { proposalIn } from '@/lib/display/offers';
import { sharedHolderText } from '@/lib/display/several-seats';
import { samePoint } from '@/lib/fgp/points';
import { proposalName } from '@/lib/fgp/proposals/names';
import { statedRule } from '@/lib/negotiation/automated/rule';
import { partiesOf } from '@/lib/negotiation/model';
import type { Person, View } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { useOnShow } from '../on-show';
import { useIsAwaited } from '../deciding/tally';

const LINE = 'flex items-center gap-1.5 text-xs text-muted';
const MARK = 'flex items-center gap-0.5 font-medium [&_svg]:size-3 [&_svg]:shrink-0';
const INLINE = 'mr-0.5 inline size-3 align-[-2px]';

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

const dissents = ({ agreement }: View, { id }: DisplayParty): boolean =>
  agreement?.dissent?.some(({ party }) => party === id) ?? false;

/** A dissenter may have accepted another plan, which no longer counts. */
function Answer({ party }: { party: DisplayParty }): ReactNode {
  const { view } = useRoom();
  const isAwaited = useIsAwaited();
  const reason = own(view.objections, party.id);
  if (dissents(view, party) || reason !== undefined)
    return (
      <span title={reason} className={clsx(MARK, 'text-warn')}>
        <X aria-hidden strokeWidth={3} /> {view.agreement ? 'Dissented' : 'Objected'}
      </span>
    );
  return (
    <>
      <Accepted party={party} />{' '}
      {isAwaited(party) && <span className="shrink-0 italic">To answer</span>}
    </>
  );
}

export function SeatState({ party }: { party: DisplayParty }): ReactNode {
  const { view } = useRoom();
  const holder = own(view.seats, party.id);
  return (
    <p className={LINE}>
      {holder ? <Holder person={holder} /> : 'Empty seat'} <SharedHolder party={party} />{' '}
      <Answer party={party} />{' '}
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
  const { view } = useRoom();
  const isAwaited = useIsAwaited();
  const count = (is: (party: DisplayParty) => unknown): number => members.filter(is).length;
  const accepting = count((party) => own(view.acceptances, party.id) && !dissents(view, party));
  const against = count((party) => own(view.objections, party.id) ?? dissents(view, party));
  const awaited = count(isAwaited);
  const sealing = count(({ id }) => view.sealed.includes(id));
  // With all three, the words would not fit on the line.
  const isTight = accepting > 0 && against > 0 && awaited > 0;
  const counts = [
    members.length > 1 && against + awaited === 0 && `Worst of ${members.length}`,
    (accepting > 0 || against + awaited === 0) && (
      <span className={clsx(accepting > 0 && 'font-medium text-good')}>
        {isTight && <Check aria-hidden strokeWidth={3} className={INLINE} />}
        {accepting}
        <span className={clsx(isTight && 'sr-only')}> accepted</span>
      </span>
    ),
    against > 0 && (
      <span className="font-medium text-warn">
        {against} {view.agreement ? 'dissented' : 'objected'}
      </span>
    ),
    awaited > 0 && `${awaited} to answer`,
    sealing > 0 && `${sealing} sealed`,
  ].filter(Boolean);
  return (
    <p
      title="Its figures are those of its worst-served party"
      className="relative text-xs text-muted lg:truncate"
    >
      {counts.map((text, k) => (
        <Fragment key={k}>
          {k > 0 && ', '}
          <span className="whitespace-nowrap">{text}</span>
        </Fragment>
      ))}
    </p>
  );
}
