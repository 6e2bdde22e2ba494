// The facilitator's first job, in the room's first view. It takes a card where I have no seat, and a line where I have one.
import { ClipboardList, UserPlus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { CopyButton } from '@/app/_shared/ui/copy-button';
import { Notice } from '@/app/_shared/ui/feedback';
import { PartyMark } from '@/app/_shared/ui/party';
import { formatCount } from '@/lib/common/format';
import { list } from '@/lib/common/wording';
import type { DisplayParty } from '@/lib/display/display-model';
import { useRoom } from '../context';
import { NoticeButton } from '../notice-button';
import { RoomCard } from '../room-card';
import { PasteList } from './paste-list';
import { PeopleDialog } from './people';
import { HowToFill, LocalLinks, TakeSeat, useEmptySeats } from './ways-to-fill';
import type { Invitations } from './use-invitations';

const MOST_LISTED = 3;

interface Inviting {
  invitations: Invitations;
}

const titleFor = (empty: DisplayParty[]): string =>
  empty.length === 1 ? 'Fill the last seat' : 'Fill the seats';

/** The dialog has each letter's progress, but a failure must not wait for me to open it. */
function FailedMail({ invitations }: Inviting): ReactNode {
  const failed = useEmptySeats()
    .flatMap(({ id }) => invitations.mailedFor(id))
    .filter(({ delivery }) => delivery === 'failed');
  if (failed.length === 0) return null;
  const addresses = list(
    failed.map(({ email }) => email),
    'and',
    MOST_LISTED,
  );
  return <span className="font-medium text-bad"> Mail to {addresses} failed.</span>;
}

function SeatInBrief({ party, invitations }: Inviting & { party: DisplayParty }): ReactNode {
  const [link] = invitations.linksFor(party.id);
  const isMailed = invitations.mailedFor(party.id).some(({ delivery }) => delivery !== 'failed');
  return (
    <li aria-label={party.name} className="flex min-h-8 items-center gap-1.5">
      <PartyMark index={party.mark} />
      <span title={party.name} className="min-w-0 flex-1 truncate font-medium">
        {party.name}
      </span>
      {link && (
        <CopyButton size="sm" text={link.url}>
          Copy link
        </CopyButton>
      )}
      {!link && isMailed && <span className="text-muted">Invited by mail</span>}
      <TakeSeat party={party} invitations={invitations} />
    </li>
  );
}

export function FillTheSeats({ invitations }: Inviting): ReactNode {
  const { parties, view } = useRoom();
  const empty = useEmptySeats();
  const [isOpen, setOpen] = useState(false);
  const [isPasting, setPasting] = useState(false);
  const areFew = empty.length <= MOST_LISTED;
  const invited = empty.filter(
    ({ id }) => invitations.mailedFor(id).length > 0 || invitations.linksFor(id).at(0)?.email,
  ).length;
  const count = (
    <span className="text-[13px] text-muted">
      {parties.length - empty.length} of {parties.length} taken
    </span>
  );
  return (
    <RoomCard title={titleFor(empty)} aside={count}>
      <div className="space-y-2.5 text-[13px]">
        <p className="text-muted">
          <HowToFill />
          {invited > 0 &&
            !areFew &&
            ` Invited so far: ${invited} of the ${empty.length} that are empty.`}
          <FailedMail invitations={invitations} />
        </p>
        {invitations.error && <Notice tone="bad">{invitations.error}</Notice>}
        {areFew && (
          <ul aria-label="Empty seats" className="space-y-1">
            {empty.map((party) => (
              <SeatInBrief key={party.id} party={party} invitations={invitations} />
            ))}
          </ul>
        )}
        <div className="flex flex-wrap gap-1.5">
          {!areFew && !view.workshop && (
            <Button size="sm" variant="primary" onClick={() => setPasting(true)}>
              <ClipboardList aria-hidden /> Paste a list…
            </Button>
          )}
          <Button size="sm" onClick={() => setOpen(true)}>
            <UserPlus aria-hidden /> {view.workshop ? 'Automate seats…' : 'Invite or automate…'}
          </Button>
        </div>
        <LocalLinks invitations={invitations} />
      </div>
      {isOpen && <PeopleDialog toFill invitations={invitations} onClose={() => setOpen(false)} />}
      {isPasting && <PasteList invitations={invitations} onClose={() => setPasting(false)} />}
    </RoomCard>
  );
}

export function SeatsToFill({ invitations }: Inviting): ReactNode {
  const empty = useEmptySeats();
  const [isOpen, setOpen] = useState(false);
  if (empty.length === 0) return null;
  const button = (
    <NoticeButton variant="primary" onClick={() => setOpen(true)}>
      Invite or automate…
    </NoticeButton>
  );
  return (
    <Notice icon={<UserPlus aria-hidden />} title={`${titleFor(empty)}.`} actions={button}>
      {empty.length === 1
        ? `Nobody speaks for ${empty[0].name} yet.`
        : `${formatCount(empty.length, 'seat')} are empty.`}
      <FailedMail invitations={invitations} />
      {isOpen && <PeopleDialog toFill invitations={invitations} onClose={() => setOpen(false)} />}
    </Notice>
  );
}
