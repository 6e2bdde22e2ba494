import Link from 'next/link';
import type { ReactNode } from 'react';
import { useApi } from '@/app/_shared/client/use-api';
import type { LinkedNegotiations as Linked } from '@/lib/negotiation/types';
import { useRoom } from './context';

export function useLinked(): Linked | undefined {
  const { path, view } = useRoom();
  return useApi<Linked>(view.workshop ? null : `${path}/linked`).data;
}

/** The one that this negotiates again, and those that negotiate this again. */
export function LinkedNegotiations(): ReactNode {
  const { earlier, later = [] } = useLinked() ?? {};
  const links = [
    ...(earlier ? [{ ...earlier, relation: 'It follows' }] : []),
    ...later.map((link) => ({ ...link, relation: 'Negotiated again in' })),
  ];
  return links.map(({ id, title, relation }) => (
    <p key={id} className="mt-1 text-[13px] text-muted">
      {relation}{' '}
      <Link className="link" href={`/n/${id}`} prefetch={false}>
        {title}
      </Link>
      .
    </p>
  ));
}
