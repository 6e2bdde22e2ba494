'use client';
import { LibraryBig, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { LibraryList, useLibraryListing } from './library-list';
import { MyDrafts } from './start/my-drafts';
import { ButtonLink } from '@/app/_shared/ui/button';
import { Spinner } from '@/app/_shared/ui/feedback';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { matches, SearchField } from '@/app/_shared/ui/search-field';
import { EmptyState, Page } from '@/app/_shared/ui/surfaces';

const FEW = 8;

export function Library({ userId }: { userId: string }): ReactNode {
  const { data, error, loading, reload } = useLibraryListing();
  const [query, setQuery] = useState('');
  const problems = data?.problems ?? [];
  const found = problems.filter(({ title }) => matches(query, title));
  const add = (
    <ButtonLink href="/new" variant="primary">
      <Plus aria-hidden /> New problem
    </ButtonLink>
  );
  return (
    <Page
      title="Problems"
      description="Your library. A negotiation keeps the version it began with, so you can revise freely."
      actions={problems.length > 0 && add}
    >
      <div className="space-y-6">
        <LoadFailure what="Your library" error={error} reload={reload} />
        {loading && !data && <Spinner />}
        {(problems.length > FEW || query) && (
          <SearchField label="Find a problem" value={query} onChange={setQuery} />
        )}
        {found.length > 0 && <LibraryList userId={userId} problems={found} onChange={reload} />}
        {query && found.length === 0 && (
          <p role="status" className="text-muted">
            No problem has that in its title.
          </p>
        )}
        {data && problems.length === 0 && (
          <EmptyState icon={<LibraryBig aria-hidden />} title="No saved problems yet" actions={add}>
            Upload a spreadsheet or adapt a template, then save it here to use again.
          </EmptyState>
        )}
        <MyDrafts userId={userId} />
      </div>
    </Page>
  );
}
