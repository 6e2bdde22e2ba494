import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { AccountCard } from '@/app/_features/accounts/account-card';
import { AskForReset } from '@/app/_features/accounts/ask-for-reset';
import { sendsMail, viewer } from '@/app/_shared/viewer';

export const metadata = { title: 'Forgotten password' };

export default async function AskForResetPage(): Promise<ReactNode> {
  // Reading the request first keeps this from being drawn at build time, when there are no settings.
  await viewer();
  if (!sendsMail()) redirect('/sign-in');
  return (
    <AccountCard
      title="Forgotten password"
      description="You get a link with which to choose a new one."
    >
      <AskForReset />
    </AccountCard>
  );
}
