import clsx from 'clsx';
import { Bot, ChevronDown } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { areMany } from '@/app/_shared/facilitator/many-seats';
import { Button } from '@/app/_shared/ui/button';
import { CopyButton } from '@/app/_shared/ui/copy-button';
import { Notice } from '@/app/_shared/ui/feedback';
import { Menu, MenuItem } from '@/app/_shared/ui/menu';
import { PartyName } from '@/app/_shared/ui/party';
import { Card } from '@/app/_shared/ui/surfaces';
import { own } from '@/lib/common/own-keys';
import type { DisplayParty } from '@/lib/display/display-model';
import type { AutomatedStyle, View } from '@/lib/negotiation/types';
import { expanded } from '@/lib/problem/expanded';
import { clipboardText } from '@/lib/spreadsheet/csv-writer';
import { useRoom } from '../context';
import { InvitationLink } from './invitation-link';
import type { Invitations } from './use-invitations';

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

const mayAutomate = ({ workshop, takenAway }: View, { id }: DisplayParty): boolean =>
  workshop !== null || !takenAway.includes(id);

function AutomateMenu({
  parties,
  children,
}: {
  parties: DisplayParty[];
  children: string;
}): ReactNode {
  const { live } = useRoom();
  // One at a time, so that a command which meets the rate limit is sent again before the next.
  async function automate(style: AutomatedStyle): Promise<void> {
    for (const { id } of parties) {
      const reply = await live.send({ type: 'automate', seat: id, style });
      if (!reply.ok && reply.error.code !== 'taken') return;
    }
  }
  return (
    <Menu
      trigger={
        <Button size="sm">
          <Bot aria-hidden /> {children} <ChevronDown aria-hidden />
        </Button>
      }
    >
      <MenuItem onSelect={() => automate('flexible')}>Flexible: concedes readily</MenuItem>
      <MenuItem onSelect={() => automate('firm')}>Firm: concedes slowly</MenuItem>
    </Menu>
  );
}

/** For a table of many seats, where each of these would otherwise take dozens of clicks. */
function ForAllSeats({
  empty,
  invitations,
}: {
  empty: DisplayParty[];
  invitations: Invitations;
}): ReactNode {
  const { view } = useRoom();
  const rows = expanded(view.problem).parties.flatMap(({ id, name = id }) => {
    const [link] = invitations.linksFor(id);
    return link ? [[name, link.url]] : [];
  });
  return (
    <div className="flex flex-wrap gap-1.5">
      {rows.length > 0 && (
        <CopyButton size="sm" text={() => clipboardText(rows, '.')}>
          Copy all links
        </CopyButton>
      )}
      <AutomateMenu parties={empty.filter((party) => mayAutomate(view, party))}>
        Automate all
      </AutomateMenu>
    </div>
  );
}

function EmptySeat({
  party,
  invitations,
}: {
  party: DisplayParty;
  invitations: Invitations;
}): ReactNode {
  const { view, me } = useRoom();
  const [link] = invitations.linksFor(party.id);
  return (
    <li aria-label={party.name} className="flex flex-wrap items-center gap-x-3 gap-y-2">
      <PartyName index={party.mark} name={party.name} className="w-full font-medium sm:w-40" />
      {!view.workshop && (
        <InvitationLink seat={party.id} name={party.name} invitations={invitations} />
      )}
      <div className="flex gap-1.5">
        {!me && link && !view.barredToFacilitator.includes(party.id) && (
          <Button size="sm" disabled={invitations.busy} onClick={() => invitations.take(link)}>
            Take this seat
          </Button>
        )}
        {mayAutomate(view, party) && <AutomateMenu parties={[party]}>Automate</AutomateMenu>}
      </div>
    </li>
  );
}

/** The facilitator's first job, which stays at the top of the room until it is done. */
export function EmptySeats({ invitations }: { invitations: Invitations }): ReactNode {
  const { view, parties, me } = useRoom();
  const empty = parties.filter(({ id }) => !own(view.seats, id));
  if (empty.length === 0) return null;

  const url = invitations.linksFor(empty[0].id).at(0)?.url;
  return (
    <Card role="region" aria-label="Empty seats" className="space-y-3 border-accent p-4">
      <p className="text-muted">
        <strong className="text-[15px] font-semibold text-ink">
          {empty.length === 1 ? 'Fill the last seat.' : 'Fill the seats.'}
        </strong>{' '}
        {view.workshop ? (
          <>
            Guests take them with the code on{' '}
            <Link className="link" href={`/workshops/${view.workshop.id}`}>
              the workshop’s board
            </Link>
            .
          </>
        ) : (
          <>
            Send each party its own link, which works once. To practise alone,{' '}
            {me ? '' : 'take one seat and '}automate the rest.
          </>
        )}
        {view.privateBounds &&
          !me &&
          !view.you.partisan &&
          ' With no seat you see everyone’s private bounds, so once a party has sent some, you can take no other party’s seat.'}
      </p>
      {invitations.error && <Notice tone="bad">{invitations.error}</Notice>}
      {areMany(parties) && <ForAllSeats empty={empty} invitations={invitations} />}
      <ul
        className={clsx(
          'space-y-2 max-sm:space-y-4',
          areMany(empty) && '-mx-1 max-h-56 overflow-y-auto p-1',
        )}
      >
        {empty.map((party) => (
          <EmptySeat key={party.id} party={party} invitations={invitations} />
        ))}
      </ul>
      {url && LOOPBACK.test(new URL(url, location.href).hostname) && (
        <p className="text-xs text-muted">
          These links work on this computer only. For others to join, start Parley with HOST=0.0.0.0
          and open it by this computer’s network address.
        </p>
      )}
    </Card>
  );
}
