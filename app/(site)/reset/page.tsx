import Link from 'next/link';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { AccountCard } from '@/app/_features/accounts/account-card';
import { AskForReset } from '@/app/_features/accounts/ask-for-reset';
import {
  invitationIn,
  safeDestination,
  withDestination,
} from '@/app/_features/accounts/destination';
import { invitedAddress } from '@/app/_features/accounts/invited-address';
import type { PageProps } from '@/app/_shared/page-props';
import { sendsMail } from '@/app/_shared/viewer';

export const metadata = { title: 'Forgotten password' };

export default async function AskForResetPage({ searchParams }: PageProps): Promise<ReactNode> {
  const next = safeDestination((await searchParams).next);
  const signIn = withDestination('/sign-in', next);
  if (!sendsMail()) redirect(signIn);
  const invitation = invitationIn(next);
  return (
    <AccountCard
      title="Forgotten password"
      description={`You get a link with which to choose a new one.${invitation ? ' Then you’ll go back to your invitation.' : ''}`}
      footer={
        <Link className="link" href={signIn}>
          Back to signing in
        </Link>
      }
    >
      <AskForReset invitation={invitation} email={await invitedAddress(next)} />
    </AccountCard>
  );
}
