import { Bot, ChevronDown } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { CopyButton } from '@/app/_shared/ui/copy-button';
import { Menu, MenuItem } from '@/app/_shared/ui/menu';
import { own } from '@/lib/common/own-keys';
import type { DisplayParty } from '@/lib/display/display-model';
import type { AutomatedStyle, View } from '@/lib/negotiation/types';
import { expanded } from '@/lib/problem/expanded';
import { clipboardText } from '@/lib/spreadsheet/csv-writer';
import { useRoom } from '../context';
import { GiveSeat, TakeFurtherSeat } from '../seats/give-seat';
import { InvitationLink } from './invitation-link';
import type { Invitations } from './use-invitations';

const MOST_ONE_BY_ONE = 2;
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

/** As rows of a party and its link, for a spreadsheet or a mail merge. */
function CopyAllLinks({ invitations }: { invitations: Invitations }): ReactNode {
  const { view } = useRoom();
  const rows = expanded(view.problem).parties.flatMap(({ id, name = id }) => {
    const [link] = invitations.linksFor(id);
    return link ? [[name, link.url]] : [];
  });
  if (rows.length === 0) return null;
  return (
    <CopyButton size="sm" text={() => clipboardText(rows, '.')}>
      Copy all links
    </CopyButton>
  );
}

interface SeatProps {
  party: DisplayParty;
  invitations: Invitations;
}

export function TakeSeat({ party, invitations }: SeatProps): ReactNode {
  const { view, me } = useRoom();
  const [link] = invitations.linksFor(party.id);
  if (me) return <TakeFurtherSeat party={party} />;
  if (!link || view.barredToFacilitator.includes(party.id)) return null;
  return (
    <Button size="sm" disabled={invitations.busy} onClick={() => invitations.take(link)}>
      Take this seat
    </Button>
  );
}

/** All the ways to fill one seat. */
export function WaysToFill({ party, invitations }: SeatProps): ReactNode {
  const { view } = useRoom();
  return (
    <>
      {!view.workshop && (
        <InvitationLink seat={party.id} name={party.name} invitations={invitations} />
      )}
      <div className="flex flex-wrap gap-1.5">
        <TakeSeat party={party} invitations={invitations} />
        <GiveSeat party={party} />
        {mayAutomate(view, party) && <AutomateMenu parties={[party]}>Automate</AutomateMenu>}
      </div>
    </>
  );
}

export function WaysToFillAll({ invitations }: { invitations: Invitations }): ReactNode {
  const { view } = useRoom();
  const empty = useEmptySeats();
  if (empty.length <= MOST_ONE_BY_ONE) return null;
  return (
    <>
      <CopyAllLinks invitations={invitations} />
      <AutomateMenu parties={empty.filter((party) => mayAutomate(view, party))}>
        Automate all
      </AutomateMenu>
    </>
  );
}

/** The seats that I have to fill. Only the facilitator of an open negotiation has any. */
export function useEmptySeats(): DisplayParty[] {
  const { view, parties } = useRoom();
  if (view.status !== 'open' || !view.you.facilitator) return [];
  return parties.filter(({ id }) => !own(view.seats, id));
}

export function HowToFill(): ReactNode {
  const { view, me } = useRoom();
  if (view.workshop)
    return (
      <>
        Guests take them with the code on{' '}
        <Link className="link" href={`/workshops/${view.workshop.id}`}>
          the workshop’s board
        </Link>
        .
      </>
    );
  const practice = `To practise alone, ${me ? '' : 'take one seat and '}automate the rest.`;
  const warning =
    view.privateBounds && !me && !view.you.partisan
      ? ' With no seat you see everyone’s private bounds, so once a party has sent some, you can take no other party’s seat.'
      : '';
  return `Send each party its own link, which works once. ${practice}${warning}`;
}

/** Shows only where the links lead to this computer. */
export function LocalLinks({ invitations }: { invitations: Invitations }): ReactNode {
  const [first] = useEmptySeats();
  const url = first && invitations.linksFor(first.id).at(0)?.url;
  if (!url || !LOOPBACK.test(new URL(url, location.href).hostname)) return null;
  return (
    <p className="text-xs text-muted">
      These links work on this computer only. For others to join, start Parley with HOST=0.0.0.0 and
      open it by this computer’s network address.
    </p>
  );
}
