import { Check, X } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { areMany, seatsInBrief } from '@/app/_shared/facilitator/many-seats';
import { Badge, Notice } from '@/app/_shared/ui/feedback';
import { PartyName } from '@/app/_shared/ui/party';
import { Time } from '@/app/_shared/ui/time';
import type { DamagedListing, Hindrance, NegotiationListing } from '@/lib/negotiation/types';
import { RowMenu } from '@/app/_shared/lists/row-menu';
import { formatCount } from '@/lib/common/format';
import { ruleName, upperMayDecide } from '@/lib/display/rule-words';

const DELETION =
  'It goes for every member, with its whole history, and that can’t be undone. If other people have agreed in it, you can only archive it.';

const HINDRANCES: Record<Hindrance, string> = {
  paused: 'Paused',
  'time-up': 'Time is up',
  'no-facilitator': 'No facilitator',
};

function Status({
  listing: { status, roundStatus, roundNumber, rule, parties },
}: {
  listing: NegotiationListing;
}): ReactNode {
  const dissenting = upperMayDecide(rule) ? parties.filter(({ accepted }) => !accepted).length : 0;
  if (status === 'agreed' && dissenting > 0)
    return (
      <Badge tone="good">
        Decided in round {roundNumber}, {dissenting} dissenting
      </Badge>
    );
  if (status === 'agreed') return <Badge tone="good">Agreed in round {roundNumber}</Badge>;
  if (status === 'closed') return <Badge>Closed without agreement</Badge>;
  if (roundStatus === 'deadlock') return <Badge tone="warn">Deadlock in round {roundNumber}</Badge>;
  return <Badge>Round {roundNumber}</Badge>;
}

export function DamagedRow({
  listing: { id, title, message, facilitating },
  onChanged,
}: {
  listing: DamagedListing;
  onChanged: () => void;
}): ReactNode {
  const menu = (
    <RowMenu
      {...{ title, onChanged }}
      archived={false}
      path={`/api/negotiations/${id}`}
      deletion={facilitating ? DELETION : undefined}
    />
  );
  return (
    <Notice tone="warn" title={`${title}:`} actions={menu} className="mb-5">
      {message}
    </Notice>
  );
}

export function NegotiationRow({
  listing,
  archived = false,
  onChanged,
}: {
  listing: NegotiationListing;
  archived?: boolean;
  onChanged: () => void;
}): ReactNode {
  const { id, title, role, parties, waitingForMe, updatedAt, unread, facilitating } = listing;
  return (
    <li className="relative flex items-center gap-4 px-4 py-3.5 hover:bg-canvas sm:px-5">
      <div className="min-w-0 flex-1 space-y-1.5">
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
          <Link
            href={`/n/${id}`}
            prefetch={false}
            className="min-w-0 text-[15px] font-semibold after:absolute after:inset-0"
          >
            {title}
          </Link>
          <Status listing={listing} />
          {listing.status === 'open' && upperMayDecide(listing.rule) && (
            <Badge>{ruleName(listing.rule)}</Badge>
          )}
          {listing.hindrances.map((hindrance) => (
            <Badge key={hindrance} tone="warn">
              {HINDRANCES[hindrance]}
            </Badge>
          ))}
          {unread.entries > 0 && (
            <Badge tone="info">
              {unread.entries} new
              {unread.messages > 0 && `, with ${formatCount(unread.messages, 'message')}`}
            </Badge>
          )}
        </div>
        {waitingForMe && <p className="font-medium text-accent">{waitingForMe}</p>}
        {areMany(parties) ? (
          <p className="text-[13px] text-muted">{seatsInBrief(parties)}</p>
        ) : (
          <ul className="flex flex-wrap gap-x-5 gap-y-1 text-[13px] text-muted">
            {parties.map(({ id, name, holder, accepted, objected }, index) => (
              <li key={id} className="flex min-w-0 items-center gap-1">
                <PartyName index={index} name={`${name}: ${holder ?? 'empty seat'}`} />
                {accepted && (
                  <Check role="img" aria-label="has accepted" className="size-3.5 text-good" />
                )}
                {objected && (
                  <X role="img" aria-label="has objected" className="size-3.5 text-warn" />
                )}
              </li>
            ))}
          </ul>
        )}
      </div>
      <p className="text-right text-[13px] text-muted max-sm:hidden">
        <span className="block text-ink">Your role: {role}</span>
        <Time at={updatedAt} />
      </p>
      <RowMenu
        {...{ title, archived, onChanged }}
        path={`/api/negotiations/${id}`}
        deletion={facilitating ? DELETION : undefined}
      />
    </li>
  );
}
