import clsx from 'clsx';
import { Bot, Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/app/_shared/ui/feedback';
import { Hint } from '@/app/_shared/ui/hint';
import { PartyMark } from '@/app/_shared/ui/party';
import { own } from '@/lib/common/own-keys';
import { statedRule } from '@/lib/negotiation/automated/rule';
import type { Person } from '@/lib/negotiation/types';
import { type DisplayParty, MOST_IN_FULL } from '@/lib/display/display-model';
import { offerOf } from '@/lib/display/offers';
import { useRoom } from './context';
import { Folded } from '@/app/_shared/display/folded';
import { inBrief } from '@/lib/display/foremost';
import { downTheTree, hasMiddleLevel, nearestTo } from '@/lib/display/tree';

function Holder({ person }: { person: Person }): ReactNode {
  const { view, connected } = useRoom();
  if (person.automated) {
    return (
      <>
        <Bot aria-hidden className="size-3.5 shrink-0" />{' '}
        <span className="truncate">Automated, {person.automated}</span>
        <Hint about="the automated counterpart">{statedRule(person.automated)}</Hint>
      </>
    );
  }
  const mine = person.id === view.you.id;
  const here = view.online.includes(person.id);
  return (
    <>
      <span title={person.name} className="truncate">
        {person.name}
      </span>
      {mine && <span>(you)</span>}
      {!mine && connected && (
        <span className={clsx('flex shrink-0 items-center gap-1', here && 'text-good')}>
          <span
            className={clsx('ml-1 size-1.5 rounded-full', here ? 'bg-good' : 'border border-edge')}
          />
          <span className="@max-[10rem]:sr-only">{here ? 'here' : 'away'}</span>
        </span>
      )}
    </>
  );
}

function Seat({ party }: { party: DisplayParty }): ReactNode {
  const { view, parties } = useRoom();
  const holder = own(view.seats, party.id);
  const accepted = own(view.acceptances, party.id);
  return (
    <li
      aria-label={party.name}
      className={clsx(
        '@container flex min-w-0 items-center gap-1.5 rounded-xl border px-2.5 py-1.5',
        holder ? 'bg-surface' : 'border-dashed border-edge/60',
      )}
    >
      <div className="min-w-0 flex-1">
        <p className="flex items-center gap-1.5 font-semibold @max-[10rem]:text-[13px]">
          <PartyMark index={party.mark} />{' '}
          <span title={party.name} className="truncate">
            {party.name}
          </span>
        </p>
        <p className="flex items-center gap-1 text-xs text-muted">
          {holder ? <Holder person={holder} /> : 'Empty seat'}
        </p>
        {hasMiddleLevel(parties) && party.reportsTo && (
          <p className="truncate text-xs text-muted">Reports to {party.reportsTo.name}</p>
        )}
      </div>
      {accepted && (
        <Badge tone="good" className="@max-[17rem]:p-1!">
          <Check aria-hidden strokeWidth={3} />
          <span className="@max-[17rem]:sr-only">
            Accepted {offerOf(view.round, parties, accepted).name}
          </span>
        </Badge>
      )}
    </li>
  );
}

export function Seats(): ReactNode {
  const { parties, me } = useRoom();
  const isMany = parties.length > MOST_IN_FULL;
  const all = isMany ? downTheTree(parties) : parties;
  const near = isMany ? inBrief([...new Set([...nearestTo(me ?? all[0], parties), ...all])]) : all;
  return (
    <Folded items={all} brief={near} noun="seat">
      {(shown) => (
        <ul
          aria-label="Seats"
          className="grid grid-cols-2 gap-2 sm:grid-cols-[repeat(auto-fit,minmax(9rem,1fr))]"
        >
          {shown.map((party) => (
            <Seat key={party.id} party={party} />
          ))}
        </ul>
      )}
    </Folded>
  );
}
