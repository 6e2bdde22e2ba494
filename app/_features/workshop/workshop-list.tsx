'use client';
import { Plus, Presentation } from 'lucide-react';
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
import { ArchivedRows } from '@/app/_shared/lists/archive';
import { RowMenu } from '@/app/_shared/lists/row-menu';

const DELETION =
  'It goes with all its tables and guests, and that can’t be undone. If people have agreed at any table, you can only archive it.';

function Row({
  workshop,
  archived = false,
  onChanged,
}: {
  workshop: WorkshopListing;
  archived?: boolean;
  onChanged: () => void;
}): ReactNode {
  const { id, title, problemTitle, code, tables, closed, createdAt } = workshop;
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
      <RowMenu
        {...{ title, archived, onChanged }}
        path={`/api/workshops/${id}`}
        deletion={DELETION}
      />
    </li>
  );
}

export function WorkshopList(): ReactNode {
  const { data, error, reload } = useApi<{ workshops: WorkshopListing[] }>('/api/workshops');
  const archive = useApi<{ workshops: WorkshopListing[] }>('/api/workshops?archived=true');
  const archived = archive.data?.workshops ?? [];
  const reloadBoth = (): unknown => [reload(), archive.reload()];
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
      {data?.workshops.length === 0 && archived.length === 0 && (
        <EmptyState icon={<Presentation aria-hidden />} title="No workshops yet">
          Pick a problem and put its code on a projector. People join from their phones with just a
          name, you see who is stuck, and the debrief shows what each table left on the table.
        </EmptyState>
      )}
      {Boolean(data?.workshops.length) && (
        <Card className="overflow-hidden">
          <ul className="divide-y">
            {data?.workshops.map((workshop) => (
              <Row key={workshop.id} workshop={workshop} onChanged={reloadBoth} />
            ))}
          </ul>
        </Card>
      )}
      <ArchivedRows>
        {archived.map((workshop) => (
          <Row key={workshop.id} archived workshop={workshop} onChanged={reloadBoth} />
        ))}
      </ArchivedRows>
    </Page>
  );
}
