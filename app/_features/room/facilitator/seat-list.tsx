// Every seat, by how far it has come. With many seats, the groups and each seat's buttons open on request.
import clsx from 'clsx';
import { Ellipsis } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from '@/app/_shared/ui/button';
import { PartyName } from '@/app/_shared/ui/party';
import { groupBy } from '@/lib/common/group-by';
import { own } from '@/lib/common/own-keys';
import type { DisplayParty } from '@/lib/display/display-model';
import type { Attendance, SeatAttendance } from '@/lib/negotiation/roster/types';
import type { Person } from '@/lib/negotiation/types';
import { useRoom } from '../context';
import { type Asking, HandOver, Replace } from './member-actions';
import { DELIVERY, stageTitles } from './people-words';
import type { Invitations } from './use-invitations';
import { WaysToFill } from './ways-to-fill';

const MOST_IN_FULL = 6;

interface Seat extends SeatAttendance {
  party: DisplayParty;
  holder: Person | null;
  wasReminded: boolean;
}

interface Acting extends Asking {
  invitations: Invitations;
}

const isVacant = ({ stage }: Pick<Seat, 'stage'>): boolean =>
  stage === 'not-invited' || stage === 'invited';
const hasFailed = ({ delivery, expired }: Seat): boolean =>
  delivery === 'failed' || expired === true;

function standingOf({ holder, answer, email, delivery, expired, wasReminded }: Seat): string {
  const parts = holder
    ? [holder.name, answer]
    : [email, expired ? 'link expired' : delivery && DELIVERY[delivery]];
  return [...parts, wasReminded && 'reminded'].filter(Boolean).join(', ');
}

function SeatRow({
  seat,
  isBrief,
  invitations,
  ask,
}: Acting & { seat: Seat; isBrief: boolean }): ReactNode {
  const { status } = useRoom().view;
  const { party, holder } = seat;
  const [isOpen, setOpen] = useState(false);
  const canFill = !holder && status === 'open';
  const buttons = holder ? (
    <div className="ml-auto flex gap-1.5">
      <HandOver person={holder} ask={ask} />
      <Replace party={party} person={holder} ask={ask} />
    </div>
  ) : (
    canFill && <WaysToFill party={party} invitations={invitations} />
  );
  // In full, an empty seat's open invitation says this itself.
  const standing = (isBrief && !isOpen) || holder || seat.expired ? standingOf(seat) : '';
  return (
    <li
      aria-label={party.name}
      className={clsx(
        'flex flex-wrap items-center gap-x-3 gap-y-1.5',
        isBrief ? 'py-0.5' : 'py-1.5',
      )}
    >
      <div
        className={clsx(
          'flex min-w-0 flex-wrap items-baseline gap-x-3',
          isBrief ? 'flex-1' : 'max-sm:w-full',
        )}
      >
        <PartyName index={party.mark} name={party.name} className="font-medium sm:w-40" />
        <span
          className={clsx(
            'min-w-0 text-[13px] wrap-anywhere empty:hidden',
            hasFailed(seat) ? 'font-medium text-bad' : 'text-muted',
          )}
        >
          {standing}
        </span>
      </div>
      {!isBrief && buttons}
      {isBrief && buttons && (
        <IconButton
          icon={Ellipsis}
          label={`Manage ${party.name}`}
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        />
      )}
      {isBrief && isOpen && (
        <div className="flex w-full flex-wrap items-center gap-1.5 pb-2">{buttons}</div>
      )}
    </li>
  );
}

function Group({
  title,
  seats,
  isBrief,
  ...acting
}: Acting & { title: string; seats: Seat[]; isBrief: boolean }): ReactNode {
  const [startsOpen] = useState(!isBrief || seats.length <= MOST_IN_FULL);
  const failed = seats.filter(hasFailed);
  const unsent = seats.filter(({ delivery }) => delivery === 'queued' || delivery === 'delayed');
  return (
    <details open={startsOpen} className="py-1">
      <summary className="py-1.5 font-semibold">
        {title} <span className="ml-1 font-normal text-muted tabular-nums">{seats.length}</span>
        {isBrief && unsent.length > 0 && (
          <span className="font-normal text-muted">, {unsent.length} being mailed</span>
        )}
        {isBrief && failed.length > 0 && (
          <span className="font-medium text-bad">, {failed.length} with no working link</span>
        )}
      </summary>
      <ul aria-label={`${isVacant(seats[0]) ? 'Empty seats' : 'Seats'}: ${title}`}>
        {[...failed, ...seats.filter((seat) => !hasFailed(seat))].map((seat) => (
          <SeatRow key={seat.seat} {...{ seat, isBrief }} {...acting} />
        ))}
      </ul>
    </details>
  );
}

export function SeatList({
  attendance,
  ...acting
}: Acting & { attendance: Attendance }): ReactNode {
  const { view, parties } = useRoom();
  const reminded = attendance.awaited.flatMap(({ why, seats }) =>
    why === 'reminded' ? seats : [],
  );
  const seats = parties.map((party): Seat => {
    const holder = own(view.seats, party.id) ?? null;
    const told = attendance.seats.find(({ seat }) => seat === party.id)!;
    // The room hears of a change of holder a moment before this list does.
    const isCurrent = isVacant(told) === (holder === null);
    const known: SeatAttendance = isCurrent
      ? told
      : { seat: party.id, stage: holder ? 'not-looked' : 'not-invited' };
    return { ...known, party, holder, wasReminded: reminded.includes(party.id) };
  });
  const isBrief = parties.length > MOST_IN_FULL;
  if (view.status !== 'open')
    return <Group title="The parties" {...{ seats, isBrief }} {...acting} />;
  const byStage = groupBy(seats, ({ stage }): string => stage);
  const titles = {
    ...stageTitles(view.round.number),
    ...(view.workshop && { 'not-invited': 'Empty' }),
  };
  return Object.entries(titles).map(
    ([stage, title]) =>
      byStage.has(stage) && (
        <Group key={stage} seats={byStage.get(stage)!} {...{ title, isBrief }} {...acting} />
      ),
  );
}
