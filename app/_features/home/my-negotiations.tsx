'use client';
import { Handshake, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import { ButtonLink } from '@/app/_shared/ui/button';
import { Spinner } from '@/app/_shared/ui/feedback';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { SearchField, matches } from '@/app/_shared/ui/search-field';
import { Card, EmptyState, Page } from '@/app/_shared/ui/surfaces';
import type { NegotiationListing } from '@/lib/negotiation/types';
import { NegotiationRow } from './negotiation-row';

const REFRESH_MS = 15_000;
const SEARCH_FROM = 8;
const GROUPS = ['Waiting for you', 'In progress', 'Finished'] as const;

function groupOf({ status, waitingForMe }: NegotiationListing): (typeof GROUPS)[number] {
  if (status !== 'open') return 'Finished';
  return waitingForMe ? 'Waiting for you' : 'In progress';
}

function Groups({ negotiations }: { negotiations: NegotiationListing[] }): ReactNode {
  const [query, setQuery] = useState('');
  const found = negotiations.filter(({ title, role }) => matches(query, title, role));
  return (
    <div className="space-y-7">
      {negotiations.length >= SEARCH_FROM && (
        <SearchField label="Search negotiations" value={query} onChange={setQuery} />
      )}
      {found.length === 0 && <p className="text-muted">No negotiation matches “{query}”.</p>}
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
                  <NegotiationRow key={listing.id} listing={listing} />
                ))}
              </ul>
            </Card>
          </section>
        );
      })}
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

export function MyNegotiations(): ReactNode {
  const { data, error, reload } = useApi<{ negotiations: NegotiationListing[] }>(
    '/api/negotiations',
    { refreshMs: REFRESH_MS },
  );

  const start = (
    <ButtonLink href="/new" variant="primary">
      <Plus aria-hidden /> New negotiation
    </ButtonLink>
  );
  return (
    <Page title="Negotiations" actions={start}>
      <LoadFailure what="Your negotiations" error={error} reload={reload} />
      {!data && !error && <Spinner />}
      {data &&
        (data.negotiations.length > 0 ? <Groups negotiations={data.negotiations} /> : <NoneYet />)}
    </Page>
  );
}
