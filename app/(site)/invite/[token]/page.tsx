import type { ReactNode } from 'react';
import type { PageProps } from '@/app/_shared/page-props';
import { viewer } from '@/app/_shared/viewer';
import { InvitationCard } from '@/app/_features/accounts/invitation-card';

export const metadata = { title: 'Invitation' };

export default async function InvitationPage({ params }: PageProps<'token'>): Promise<ReactNode> {
  const person = await viewer();
  return (
    <InvitationCard
      token={(await params).token}
      signedInAs={person && !person.guest ? person.name : null}
    />
  );
}
