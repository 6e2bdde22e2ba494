'use client';
import { ChevronDown, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Card } from '../ui/surfaces';

/** The archived rows of a list, folded away unless a search has found them. */
export function ArchivedRows({
  searching,
  children,
}: {
  searching?: boolean;
  children: ReactNode[];
}): ReactNode {
  const [unfolded, setUnfolded] = useState(false);
  const open = unfolded || Boolean(searching);
  const Icon = open ? ChevronDown : ChevronRight;
  if (children.length === 0) return null;
  return (
    <section aria-label="Archived" className="mt-7">
      <h2 className="mb-2.5 font-semibold">
        <button
          type="button"
          aria-expanded={open}
          className="flex min-h-6 items-center gap-1"
          onClick={() => setUnfolded(!unfolded)}
        >
          <Icon aria-hidden className="size-4 text-muted" /> Archived{' '}
          <span className="ml-1 font-normal text-muted">{children.length}</span>
        </button>
      </h2>
      {open && (
        <Card className="overflow-hidden">
          <ul className="divide-y">{children}</ul>
        </Card>
      )}
    </section>
  );
}
