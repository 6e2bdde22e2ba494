'use client';
import { Handshake, Plus } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import { ButtonLink } from '@/app/_shared/ui/button';
import { Spinner } from '@/app/_shared/ui/feedback';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { SearchField, matches } from '@/app/_shared/ui/search-field';
import { Card, EmptyState, Page } from '@/app/_shared/ui/surfaces';
import type { NegotiationList, NegotiationListing } from '@/lib/negotiation/types';
import { DamagedRow, NegotiationRow } from './negotiation-row';
import { Removals } from './removals';
import { ArchivedRows } from '@/app/_shared/lists/archive';

const REFRESH_MS = 15_000;
const SEARCH_FROM = 2;
const GROUPS = ['Waiting for you', 'In progress', 'Finished'] as const;

function groupOf({ status, waitingForMe }: NegotiationListing): (typeof GROUPS)[number] {
  if (status !== 'open') return 'Finished';
  return waitingForMe ? 'Waiting for you' : 'In progress';
}

interface GroupsProps {
  negotiations: NegotiationListing[];
  archived: NegotiationListing[];
  onChanged: () => void;
}

function Groups({ negotiations, archived, onChanged }: GroupsProps): ReactNode {
  const [query, setQuery] = useState('');
  const isFound = ({ title, role, parties }: NegotiationListing): boolean =>
    matches(query, title, role, ...parties.flatMap(({ name, holder }) => [name, holder ?? '']));
  const found = negotiations.filter(isFound);
  const foundArchived = archived.filter(isFound);
  return (
    <div className="space-y-7">
      {(query || negotiations.length + archived.length >= SEARCH_FROM) && (
        <SearchField label="Search negotiations" value={query} onChange={setQuery} />
      )}
      {query && found.length + foundArchived.length === 0 && (
        <p className="text-muted">No negotiation matches “{query}”.</p>
      )}
      {GROUPS.map((group) => {
        const members = found.filter((listing) => groupOf(listing) === group);
        if (members.length === 0) return null;
        return (
          <section key={group} aria-label={group}>
            <h2 className="mb-2.5 font-semibold">
              {group} <span className="ml-1 font-normal text-muted">{members.length}</span>
            </h2>
            <Card className="overflow-hidden">
              <ul className="divide-y">
                {members.map((listing) => (
                  <NegotiationRow key={listing.id} listing={listing} onChanged={onChanged} />
                ))}
              </ul>
            </Card>
          </section>
        );
      })}
      <ArchivedRows searching={query !== ''}>
        {foundArchived.map((listing) => (
          <NegotiationRow key={listing.id} archived listing={listing} onChanged={onChanged} />
        ))}
      </ArchivedRows>
    </div>
  );
}

function NoneYet(): ReactNode {
  const actions = (
    <>
      <ButtonLink href="/new" variant="primary">
        Start from an example
      </ButtonLink>
      <ButtonLink href="/workshops/new">Run a workshop</ButtonLink>
    </>
  );
  return (
    <EmptyState icon={<Handshake aria-hidden />} title="No negotiations yet" actions={actions}>
      Pick an example or bring your own problem, then invite the other parties. You can also
      practise alone against an automated counterpart. If someone has invited you, open the link
      that they sent.
    </EmptyState>
  );
}

/** `offer` is shown once there is an open negotiation. */
export function MyNegotiations({
  notice,
  offer,
}: Record<'notice' | 'offer', ReactNode>): ReactNode {
  const { data, error, reload } = useApi<NegotiationList>('/api/negotiations', {
    refreshMs: REFRESH_MS,
    outOfSight: true,
  });
  const archive = useApi<NegotiationList>('/api/negotiations?archived=true');
  const archived = archive.data?.negotiations ?? [];
  const unread = data?.negotiations.reduce((total, listing) => total + listing.unread.entries, 0);
  useEffect(() => void (document.title = unread ? `(${unread}) Parley` : 'Parley'), [unread, data]);

  const start = (
    <ButtonLink href="/new" variant="primary">
      <Plus aria-hidden /> New negotiation
    </ButtonLink>
  );
  return (
    <Page title="Negotiations" actions={start}>
      {notice}
      <LoadFailure what="Your negotiations" error={error} reload={reload} />
      {!data && !error && <Spinner />}
      {data && <Removals listed={data.negotiations.map(({ id }) => id).join()} />}
      {data?.damaged?.map((listing) => (
        <DamagedRow key={listing.id} listing={listing} onChanged={reload} />
      ))}
      {data?.negotiations.some(({ status }) => status === 'open') && offer}
      {data &&
        (data.negotiations.length + archived.length > 0 ? (
          <Groups
            negotiations={data.negotiations}
            archived={archived}
            onChanged={() => [reload(), archive.reload()]}
          />
        ) : (
          <NoneYet />
        ))}
    </Page>
  );
}
