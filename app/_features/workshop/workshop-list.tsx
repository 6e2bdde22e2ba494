'use client';
import { ChevronRight, Plus, Presentation } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import { LoadFailure } from '@/app/_shared/ui/load-failure';
import { ButtonLink } from '@/app/_shared/ui/button';
import { Badge, Spinner } from '@/app/_shared/ui/feedback';
import { formatCount } from '@/lib/common/format';
import { Card, EmptyState, Page } from '@/app/_shared/ui/surfaces';
import { Time } from '@/app/_shared/ui/time';
import type { WorkshopListing } from '@/lib/workshop/types';

function Row({
  id,
  title,
  problemTitle,
  code,
  tables,
  closed,
  createdAt,
}: WorkshopListing): ReactNode {
  return (
    <li className="relative flex items-center gap-4 px-4 py-3.5 hover:bg-canvas sm:px-5">
      <div className="min-w-0 flex-1">
        <Link
          href={`/workshops/${id}`}
          className="mr-3 text-[15px] font-semibold after:absolute after:inset-0"
        >
          {title}
        </Link>
        {closed ? <Badge>Ended</Badge> : <Badge tone="good">Open, with code {code}</Badge>}
        <p className="mt-1 text-[13px] text-muted">
          {problemTitle} · {formatCount(tables, 'table')} · <Time at={createdAt} full />
        </p>
      </div>
      <ChevronRight aria-hidden className="size-4 shrink-0 text-muted" />
    </li>
  );
}

export function WorkshopList(): ReactNode {
  const { data, error, reload } = useApi<{ workshops: WorkshopListing[] }>('/api/workshops');
  const actions = (
    <>
      <ButtonLink href="/join">Join with a code</ButtonLink>
      <ButtonLink variant="primary" href="/workshops/new">
        <Plus aria-hidden /> New workshop
      </ButtonLink>
    </>
  );
  return (
    <Page
      title="Workshops"
      description="Many tables negotiate the same problem, and then compare."
      actions={actions}
    >
      <LoadFailure what="Your workshops" error={error} reload={reload} />
      {!data && !error && <Spinner />}
      {data?.workshops.length === 0 && (
        <EmptyState icon={<Presentation aria-hidden />} title="No workshops yet">
          Pick a problem and put its code on a projector. People join from their phones with just a
          name, you see who is stuck, and the debrief shows what each table left on the table.
        </EmptyState>
      )}
      {Boolean(data?.workshops.length) && (
        <Card className="overflow-hidden">
          <ul className="divide-y">
            {data?.workshops.map((workshop) => (
              <Row key={workshop.id} {...workshop} />
            ))}
          </ul>
        </Card>
      )}
    </Page>
  );
}
