'use client';
import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { tabStore } from '@/app/_shared/client/tab-store';
import { ButtonLink } from '@/app/_shared/ui/button';

/** Notes that the brief has been read, so that the room doesn't open with it again. */
export function GoToTable(props: {
  negotiationId: string;
  party: string;
  children: ReactNode;
}): ReactNode {
  const { negotiationId, party, children } = props;
  return (
    <ButtonLink
      variant="primary"
      size="lg"
      className="w-full"
      href={`/n/${negotiationId}`}
      onClick={() => tabStore<boolean>(`briefed:${negotiationId}:${party}`).save(true)}
    >
      {children} <ArrowRight aria-hidden />
    </ButtonLink>
  );
}
